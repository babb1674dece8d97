using Poise.Sampling;

namespace Poise.Hosting.Kinds.Common;

/// <summary>What a Bernoulli factory's steps cost, measured and as columns.</summary>
internal static class FactoryCosts
{
    public static FactoryCost Of(Tally total, double ess)
    {
        static CountSummary Summarise(CountHistogram counts) => new(counts.Mean, counts.Quantile(0.99), counts.Maximum);
        return new()
        {
            Rounds = Summarise(total.Rounds),
            Flips = Summarise(total.Flips),
            EssPerFlip = ess / total.Flips.Total,
        };
    }

    public static (string, Func<T, object?>)[] Columns<T>(Func<T, FactoryCost?> cost) =>
    [
        ("rounds_mean", row => cost(row)?.Rounds.Mean),
        ("rounds_q99", row => cost(row)?.Rounds.Percentile99),
        ("rounds_max", row => cost(row)?.Rounds.Maximum),
        ("flips_mean", row => cost(row)?.Flips.Mean),
        ("flips_q99", row => cost(row)?.Flips.Percentile99),
        ("flips_max", row => cost(row)?.Flips.Maximum),
        ("ess_per_flip", row => cost(row)?.EssPerFlip),
    ];
}
