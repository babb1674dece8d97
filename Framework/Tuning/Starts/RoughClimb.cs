using Poise.Numerics;

namespace Poise.Tuning.Starts;

/// <summary>
/// Climbs a log density that is too rough for slopes: an estimate, the mean of many coins, or a staircase in its
/// integers. It moves one coordinate at a time, by steps as long as the bulk is wide.
/// </summary>
internal static class RoughClimb
{
    private const int Rounds = 12;

    // In log density: the gain of a step and of a round that is more than noise.
    private const double StepGain = 0.2, RoundGain = 1;

    /// <summary>Null for a climb without end, which may be heading down a funnel.</summary>
    public static Basin? From(Probe probe, double[] point, Preconditioner? sizes)
    {
        var height = probe.At(point);
        sizes ??= Preconditioner.Identity(point.Length);
        for (var round = 0; round < Rounds && double.IsFinite(height) && probe.Remaining > 0; round++)
        {
            sizes = sizes.Times(Preconditioner.Diagonal(AxisSizes.Of(probe, point, height, sizes)));
            var before = height;
            foreach (var axis in sizes.Columns())
            {
                (point, height) = Stride(probe, point, height, axis, length: 1);
                (point, height) = Stride(probe, point, height, axis, length: -1);
            }

            if (height - before < RoundGain)
            {
                return Basin.Rough(point, sizes, height - (point.Length / 2.0));
            }
        }

        return null;
    }

    private static (double[], double) Stride(Probe probe, double[] point, double height, double[] axis, double length)
    {
        while (true)
        {
            var next = Probe.Moved(point, length, axis);
            var nextHeight = probe.At(next);
            if (!(nextHeight > height + StepGain))
            {
                return (point, height);
            }

            (point, height, length) = (next, nextHeight, 2 * length);
        }
    }
}
