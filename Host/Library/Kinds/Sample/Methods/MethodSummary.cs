using Poise.Units;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>
/// What noise, a surrogate, blocks and tempering add to a sample's result. A plain sample has none of it.
/// </summary>
internal sealed class MethodSummary
{
    private readonly double? _stepsWithCoins;

    /// <summary>Sums them up, and adds their warnings.</summary>
    public MethodSummary(
        SampleOutline outline, IReadOnlyList<ChainRecord> records, Draws draws, double ess, Remarks remarks)
    {
        _stepsWithCoins = outline.Costs == Costs.Coins ? (double)outline.Iterations * records.Count : null;
        Blocks = [.. (outline.Plan.Cold.Blocks ?? []).Select((_, index) => BlockSummary.Of(outline, records, index))];
        Evaluations = outline.Costs == Costs.Evaluations ? EvaluationSummary.Of(outline, records, ess) : null;
        Tempering = outline.Plan.Tempered is { } tempered ? new(tempered, records) : null;
        foreach (var (index, block) in Blocks.Index())
        {
            block.Warn(outline, records, index, draws, remarks);
        }

        Evaluations?.Warn(outline, records, draws, remarks);
        Tempering?.Warn(remarks);
    }

    public static IReadOnlyList<string> TableNames { get; } = ["blocks", "evaluations", "tempering", "ladders"];

    public IReadOnlyList<BlockSummary> Blocks { get; }

    public EvaluationSummary? Evaluations { get; }

    public TemperingSummary? Tempering { get; }

    public IEnumerable<Table> Tables()
    {
        Table[] blocks = Blocks.Count == 0 ? [] : [BlockSummary.Table(Blocks, _stepsWithCoins)];
        Table[] evaluations = Evaluations is null ? [] : [Evaluations.Table()];
        return [.. blocks, .. evaluations, .. Tempering?.Tables() ?? []];
    }

    public IEnumerable<(string, JsonNode?)> Keys()
    {
        if (Evaluations is not null)
        {
            yield return ("evaluations", Evaluations.ToJson());
        }

        if (Tempering is not null)
        {
            yield return ("tempering", Tempering.ToJson());
        }
    }

    /// <summary>The conclusion, with tempering's sentence after it.</summary>
    public string After(string conclusion) => Tempering is null ? conclusion : $"{conclusion} {Tempering.Sentence}";
}
