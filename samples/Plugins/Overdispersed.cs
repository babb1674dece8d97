using Poise;

namespace SamplePlugins;

/// <summary>Poisson counts, each with a log-normal effect of its own that has no closed integral.</summary>
[Target("overdispersed", Description = "A count's likelihood is a mean over its effect: by estimates, or by coins.")]
public sealed class Overdispersed : INoisyTarget, IFactoredCoinTarget
{
    private static readonly int[] Counts = [3, 5, 2, 8, 4, 1, 6, 3, 4, 7, 2, 5];

    public IReadOnlyList<Parameter> Parameters { get; } = [new("rate") { Lower = 0, Initial = 4 }];

    public int Factors => Counts.Length;

    public double LogPrior(ReadOnlySpan<double> point) => -point[0] / 10;

    // The log of a Poisson probability, less log(count!), is at most this whatever its mean.
    public double LogBound(ReadOnlySpan<double> point, int factor) => LogPoisson(Counts[factor], mean: Counts[factor]);

    public double HeadsProbability(ReadOnlySpan<double> point, int factor, RandomSource random) =>
        Math.Exp(LogPoisson(Counts[factor], point[0] * Effect(random)) - LogBound(point, factor));

    public double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random)
    {
        var logEstimate = LogPrior(point);
        foreach (var count in Counts)
        {
            var sum = 0.0;
            for (var sample = 0; sample < samples; sample++)
            {
                sum += Math.Exp(LogPoisson(count, point[0] * Effect(random)));
            }

            logEstimate += Math.Log(sum / samples);
        }

        return logEstimate;
    }

    private static double Effect(RandomSource random) => Math.Exp(0.3 * random.NextNormal());

    private static double LogPoisson(int count, double mean) => (count * Math.Log(mean)) - mean;
}
