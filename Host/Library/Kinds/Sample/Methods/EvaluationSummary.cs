using Poise.Units;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What the evaluations of a noisy or screened target cost, after warm-up.</summary>
internal sealed record EvaluationSummary(double PerStep, double EssPerEvaluation)
{
    // Twice the most that any rule is best at.
    private const double TooNoisy = 7;

    // About the variance that warm-up would choose, and the acceptance rate that goes with it.
    private const double GoodVariance = 1.5, GoodRate = 0.15;

    // Warm-up sees too few moves to measure a lower rate.
    private const double LowestRate = 1e-4;

    // A stay is sticking if it is this share of a chain, and this many times as long as the target rate makes usual.
    private const double StuckShare = 0.1, StuckMultiple = 40;

    /// <summary>The chains' mean; null unless the target is noisy, as are the next two.</summary>
    public double? Samples { get; private init; }

    public double? NoiseVariance { get; private init; }

    public double? EssPerSample { get; private init; }

    public static EvaluationSummary Of(SampleOutline outline, IReadOnlyList<ChainRecord> records, double ess)
    {
        double evaluations = records.Sum(record => record.Tally.Rounds.Total);
        var summary = new EvaluationSummary(evaluations / outline.Iterations / records.Count, ess / evaluations);
        return records[0].Method.Samples == 0 ? summary : summary with
        {
            Samples = records.Average(record => record.Method.Samples),
            NoiseVariance = records.Average(record => record.Method.NoiseVariance),
            EssPerSample = ess / records.Sum(record => (double)record.Tally.Rounds.Total * record.Method.Samples),
        };
    }

    public void Warn(SampleOutline outline, IReadOnlyList<ChainRecord> records, Draws draws, Remarks remarks)
    {
        if (Samples is not { } samples)
        {
            return;
        }

        var (chain, first, length) =
            Enumerable.Range(0, draws.Chains).Select(chain => LongestStay(draws, chain)).MaxBy(stay => stay.Length);
        var steps = length * outline.Thin * draws.Stride;
        var advice = $"Set \"samples\" to {Count(EnoughSamples(records, (double)steps / outline.Iterations))} or more";
        if (NoiseVariance > TooNoisy)
        {
            remarks.Warn(
                $"With {Count((long)samples, "sample")} the log estimate has a variance of "
                + $"{Number(NoiseVariance.Value, 2)} or more, "
                + $"so chains stick after a lucky estimate. {advice}, or improve the estimator.");
        }

        var rate = TargetRate(records[chain]);
        var usual = rate > 0 ? Math.Min(1 / rate, StuckMultiple) : StuckMultiple;
        if (steps > StuckShare * outline.Iterations && steps > StuckMultiple * usual)
        {
            remarks.Doubt(
                $"Chain {chain + 1} stuck for {Count(steps)} steps at "
                + $"{Point(draws.Variables, draws[chain, first][..outline.Parameters])}, "
                + $"on an estimate that was far too high. {advice}, or look for weights with a heavy tail there.");
        }
    }

    public Table Table() => Presentation.Table.Of<EvaluationSummary>(
        "evaluations",
        "Evaluations of the target",
        [this],
        ("samples", row => row.Samples),
        ("noise_variance", row => row.NoiseVariance),
        ("per_step", row => row.PerStep),
        ("ess_per_evaluation", row => row.EssPerEvaluation),
        ("ess_per_sample", row => row.EssPerSample));

    public JsonObject ToJson() => new()
    {
        ["samples"] = Json.Number(Samples),
        ["noiseVariance"] = Json.Number(NoiseVariance),
        ["perStep"] = Json.Number(PerStep),
        ["essPerEvaluation"] = Json.Number(EssPerEvaluation),
        ["essPerSample"] = Json.Number(EssPerSample),
    };

    private static double TargetRate(ChainRecord record) =>
        record.Method.Blocks.Select(block => block.TargetRate).Append(record.TargetRate).Max();

    private static (int Chain, int First, int Length) LongestStay(Draws draws, int chain)
    {
        var (longest, first) = ((Chain: chain, First: 0, Length: 0), 0);
        for (var index = 1; index < draws.Length; index++)
        {
            first = draws[chain, index].SequenceEqual(draws[chain, first]) ? first : index;
            longest = index - first > longest.Length ? (chain, first, index - first) : longest;
        }

        return longest;
    }

    // The variance falls as 1/samples. Where most estimates are zero it falls far more slowly, but then the rate grows
    // as the samples do, and stays shorten alike.
    private double EnoughSamples(IReadOnlyList<ChainRecord> records, double longestShare)
    {
        var rate = records.Average(TargetRate);
        var forVariance = NoiseVariance!.Value / GoodVariance;
        var forRate = NoiseVariance > TooNoisy && rate > 0 ? GoodRate / Math.Max(rate, LowestRate) : 0;
        var forStay = 2 * Math.Max(1, longestShare / StuckShare);
        var multiple = Math.Max(forVariance, Math.Max(forRate, forStay));
        return Math.Min(Limits.Samples, Math.Ceiling(multiple * records.Max(record => record.Method.Samples)));
    }
}
