namespace Poise.Hosting.Kinds.Sample;

/// <summary>What is shown of a sample: its draws, and how its chains fared.</summary>
internal static class SampleView
{
    public static ResultView Of(SampleResult result)
    {
        var draws = DrawsView.Of(result);
        Table[] cost = result.Cost is null ? [] : [SampleTables.Cost(result.Cost)];
        Table[] trees = result.Chains[0].Trees is null ? [] : [SampleTables.Trees(result)];
        return draws with
        {
            Tables = [.. draws.Tables, SampleTables.Chains(result), .. trees, .. cost, .. result.Methods.Tables()],
            Figures = DivergenceFigures.Of(result).Concat(draws.Figures).Concat(TuningFigures.Of(result)),
            Keys = Keys(result).Concat(result.Methods.Keys()).Concat(draws.Keys),
        };
    }

    private static IEnumerable<(string, JsonNode?)> Keys(SampleResult result)
    {
        yield return ("iterations", result.Iterations);
        yield return ("acceptanceRate", result.AcceptanceRate);
        yield return ("targetAcceptanceRate", Json.Number(result.TargetAcceptanceRate));
        yield return ("divergences", result.Chains.Sum(chain => chain.Divergences));
        yield return ("invalidProposals", result.Chains.Sum(chain => chain.InvalidProposals));
        yield return ("cost", result.Cost is null ? null : Cost(result.Cost));
        yield return ("loo", Predictions.PredictionViews.Key(result.Loo));
    }

    private static JsonObject Cost(FactoryCost cost) => new()
    {
        ["rounds"] = Counts(cost.Rounds),
        ["flips"] = Counts(cost.Flips),
        ["essPerFlip"] = Json.Number(cost.EssPerFlip),
    };

    private static JsonObject Counts(CountSummary counts) => new()
    {
        ["mean"] = Json.Number(counts.Mean),
        ["percentile99"] = counts.Percentile99,
        ["maximum"] = counts.Maximum,
    };
}
