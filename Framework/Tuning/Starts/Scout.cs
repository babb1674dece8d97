using Poise.Numerics;
using Poise.Tuning.Covariance;

namespace Poise.Tuning.Starts;

/// <summary>
/// A short chain that runs until its log weight has stopped drifting. Unlike a climb it is drawn to mass, and not to
/// height, so it finds the bulk where the highest density lies in a funnel's neck.
/// </summary>
internal static class Scout
{
    /// <summary>A shorter warm-up is not worth scouts.</summary>
    public const int ShortestWarmup = 200;

    // A round is a twentieth of warm-up, and the last two rounds' draws are kept.
    private const int MostRounds = 20, FewestRounds = 3, DrawsPerRound = 20;

    /// <summary>Null if the target fails on the way. If a chain gets there too, the failure is reported then.</summary>
    /// <param name="start">Makes its chain.</param>
    /// <param name="probe">The target.</param>
    /// <param name="isPatient">Whether it goes on after the drift has stopped, for as long as a warm-up.</param>
    /// <param name="cancellation">Stops it.</param>
    public static Basin? Run(Func<AdaptiveChain> start, Probe probe, bool isPatient, CancellationToken cancellation)
    {
        try
        {
            var (chain, draws, weights) = (start(), new List<double[]>(), new List<double>());
            var (length, before) = (chain.Adaptation.Steps / MostRounds, double.NaN);
            var count = (int)Math.Min(DrawsPerRound, length);
            for (var round = 1; round <= MostRounds; round++)
            {
                for (var i = count - 1; i >= 0; i--)
                {
                    chain.WarmUpUntil((round * length) - (i * length / count), cancellation);
                    draws.Add(chain.State.Points[0].ToArray());
                    weights.Add(chain.State.LogWeights[0]);
                }

                var mean = weights[^count..].Average();
                var spread = Math.Sqrt(weights[^count..].Average(weight => (weight - mean) * (weight - mean)));
                if (!isPatient && round >= FewestRounds && Math.Abs(mean - before) < 1 + spread)
                {
                    break;
                }

                before = mean;
            }

            return Around(draws[^(2 * count)..], probe);
        }
        catch (RunException)
        {
            return null;
        }
    }

    /// <summary>The basin that some draws lie in; null if one has no density.</summary>
    public static Basin? Around(List<double[]> draws, Probe probe)
    {
        var (centre, identity) = (new double[probe.Dimension], Preconditioner.Identity(probe.Dimension));
        var gradients = draws.ConvertAll(_ => probe.HasGradient ? new double[probe.Dimension] : null);
        double[] weights = [.. draws.Select((draw, i) => probe.At(draw, gradients[i]))];
        draws.ForEach(draw => VectorMath.AddScaled(centre, 1.0 / draws.Count, draw));
        if (!Array.TrueForAll(weights, double.IsFinite))
        {
            return null;
        }

        var factor = probe.HasGradient
            ? FisherFit.Diagonal(ScoredDraws.Centred(draws, gradients!), Steepness(gradients[^1]!))
            : Preconditioner.Diagonal(AxisSizes.Of(probe, draws[^1], weights[^1], identity));
        return Basin.Scouted(centre, factor, weights.Average(), draws);
    }

    // The widths of a chain that has not moved.
    private static double[] Steepness(double[] gradient) => Array.ConvertAll(gradient, g => 1 / (1 + Math.Abs(g)));
}
