using Poise;

namespace SamplePlugins;

[Target("overdispersed", Description = "Poisson counts, each with a log-normal effect that is averaged over.")]
public sealed class Overdispersed : INoisyTarget
{
    private static readonly int[] Counts = [3, 5, 2, 8, 4, 1, 6, 3, 4, 7, 2, 5];

    public IReadOnlyList<Parameter> Parameters { get; } = [new("rate") { Lower = 0, Initial = 4 }];

    public double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random)
    {
        var logEstimate = -point[0] / 10; // The prior: exponential with mean 10.
        foreach (var count in Counts)
        {
            var sum = 0.0;
            for (var sample = 0; sample < samples; sample++)
            {
                var mean = point[0] * Math.Exp(0.3 * random.NextNormal());
                sum += Math.Exp((count * Math.Log(mean)) - mean);
            }

            logEstimate += Math.Log(sum / samples);
        }

        return logEstimate;
    }
}
