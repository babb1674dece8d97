using Poise.Numerics;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>Holds a gradient against differences of the log density along one direction.</summary>
internal static class GradientProbe
{
    // Some step of these lengths is long enough to escape rounding and short enough to see no curve.
    private const int Lengths = 14;
    private const double Tolerance = 0.01;

    /// <summary>What is wrong at a point, or null if any step confirms the gradient.</summary>
    public static string? Fault(TargetView target, double[] free, Preconditioner sizes, RandomSource random)
    {
        double[] gradient = new double[free.Length], noise = new double[free.Length];
        random.FillNormal(noise);
        var (probe, direction) = (new Probe(target, new(long.MaxValue, 0, default)), sizes.Times(noise));
        var (logDensity, mismatches) = (probe.At(free, gradient), 0);
        for (var (k, length) = (0, 1e-2); k < Lengths && double.IsFinite(logDensity); k++, length /= 10)
        {
            double[] ahead = Probe.Moved(free, length, direction), behind = Probe.Moved(free, -length, direction);
            var step = Probe.Moved(ahead, -1, behind);
            var (expected, found) = (VectorMath.Dot(gradient, step), probe.At(ahead) - probe.At(behind));
            var size = Math.Sqrt(step.Select((part, i) => Math.Pow(part * gradient[i], 2)).Sum()) + Math.Abs(found);
            if (double.IsFinite(found) && size > 1e-11 * (1 + Math.Abs(logDensity)))
            {
                mismatches++;
                if (Math.Abs(found - expected) <= Tolerance * size)
                {
                    return null;
                }
            }
        }

        return mismatches < 3
            ? null
            : $"The gradient of \"{target.Name}\" does not match its log density at {target.Space.Describe(free)}, so "
                + "the chains will hardly move. Find the coordinate at fault with \"poise check\" and mend it, "
                + "or use \"proposal\": \"random-walk\".";
    }
}
