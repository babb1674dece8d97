using Poise;

namespace SamplePlugins;

[Target("overdispersed-coins", Description = "Poisson counts with log-normal effects, and a coin for each.")]
public sealed class OverdispersedCoins : IFactoredCoinTarget
{
    private static readonly int[] Counts = [3, 5, 2, 8, 4, 1, 6, 3, 4, 7, 2, 5];

    public IReadOnlyList<Parameter> Parameters { get; } = [new("rate") { Lower = 0, Initial = 4 }];

    public int Factors => Counts.Length;

    public double LogPrior(ReadOnlySpan<double> point) => -point[0] / 10;

    // A count is most probable when the mean equals it.
    public double LogBound(ReadOnlySpan<double> point, int factor) => LogPoisson(Counts[factor], mean: Counts[factor]);

    public double HeadsProbability(ReadOnlySpan<double> point, int factor, RandomSource random)
    {
        var mean = point[0] * Math.Exp(0.3 * random.NextNormal());
        return Math.Exp(LogPoisson(Counts[factor], mean) - LogBound(point, factor));
    }

    private static double LogPoisson(int count, double mean) => (count * Math.Log(mean)) - mean;
}
