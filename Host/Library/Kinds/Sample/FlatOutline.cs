namespace Poise.Hosting.Kinds.Sample;

/// <summary>Reads the plan from an outline of format 1 or 2, which has a flag for each of its features.</summary>
internal static class FlatOutline
{
    public static SampleOutline Completed(SampleOutline outline, JsonObject stored)
    {
        static BlockOutline Block(JsonNode? block) => new((string)block!["parameters"]!, Kernel(block));
        var plan = stored["blocks"] is JsonArray { Count: > 0 } blocks
            ? new PlanOutline(null, [.. blocks.Select(Block)], null)
            : new(Kernel(stored), null, null);
        return outline with
        {
            Plan = Has(stored, "isTempered") ? new(null, null, new(plan, Has(stored, "hasEvidence"))) : plan,
            Costs = Has(stored, "usesCoins") ? Costs.Coins
                : Has(stored, "countsEvaluations") ? Costs.Evaluations
                : Costs.None,
        };
    }

    private static bool Has(JsonNode flags, string name) => (bool?)flags[name] == true;

    private static KernelOutline? Kernel(JsonNode flags)
    {
        var steps = Has(flags, "buildsTrees") ? StepKind.Trees
            : Has(flags, "followsTrajectories") ? StepKind.Paths
            : Has(flags, "isInteger") ? StepKind.WholeMoves
            : StepKind.Moves;
        var scale = !Has(flags, "tunesScale") ? Steering.Given
            : Has(flags, "tunesByEnvelope") ? Steering.Envelope
            : Steering.Tuned;
        return (string?)flags["acceptance"] is { } rule
            ? new((string?)flags["proposal"] ?? "", rule, steps, scale, (double?)flags["targetRate"])
            : null;
    }
}
