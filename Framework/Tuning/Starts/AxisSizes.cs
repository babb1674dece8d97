using Poise.Numerics;

namespace Poise.Tuning.Starts;

/// <summary>
/// Finds, from values alone, how long each axis must be for the log density to bend over it as a standard normal's
/// does. A size may be anything that a double holds, and the density may end at a wall.
/// </summary>
internal static class AxisSizes
{
    /// <summary>About what one axis costs.</summary>
    public const int Evaluations = 6;

    private const int Attempts = 40;
    private const double FirstLeap = 10, LongestLeap = 1e30;

    /// <summary>The factor for each of a basis's axes; 1 where none is found.</summary>
    public static double[] Of(Probe probe, double[] centre, double logDensity, Preconditioner basis) =>
        [.. basis.Columns().Select(axis => probe.Remaining > 0 ? Along(probe, centre, logDensity, axis) ?? 1 : 1)];

    private static double? Along(Probe probe, double[] centre, double logDensity, double[] axis)
    {
        // Far from the bulk the log density is so large that a bend of 1 is lost in its rounding.
        var goal = Math.Max(1, 1e-10 * Math.Abs(logDensity));
        double size = 1, tooShort = 0, tooLong = double.PositiveInfinity, leap = FirstLeap;
        for (var attempt = 0; attempt < Attempts && size is > 1e-300 and < 1e300; attempt++)
        {
            var bend = Bend(probe, centre, logDensity, size, axis);
            if (probe.Remaining <= 0)
            {
                return null;
            }

            if (bend > goal / 4 && bend < 4 * goal)
            {
                return size / Math.Sqrt(bend);
            }

            (tooShort, tooLong) = bend < goal ? (size, tooLong) : (tooShort, size);
            if (tooLong < 2 * tooShort)
            {
                return tooShort;
            }

            // A parabola's guess, while it stays well inside what is known; else leap ever further, or bisect.
            var guess = size * Math.Clamp(Math.Sqrt(goal / bend), 1 / leap, leap);
            var isBracketed = tooShort > 0 && double.IsFinite(tooLong);
            var bisects = isBracketed && (attempt % 2 == 0 || !(guess > tooShort && guess < tooLong));
            size = bisects ? Math.Sqrt(tooShort) * Math.Sqrt(tooLong) : guess;
            leap = Math.Min(leap * leap, LongestLeap);
        }

        return null;
    }

    // The second difference; beside a wall, what the open side alone would make it.
    private static double Bend(Probe probe, double[] centre, double logDensity, double size, double[] axis)
    {
        var above = logDensity - probe.At(Probe.Moved(centre, size, axis));
        var below = logDensity - probe.At(Probe.Moved(centre, -size, axis));
        return Math.Abs(double.IsFinite(above + below) ? above + below : 2 * Math.Min(above, below));
    }
}
