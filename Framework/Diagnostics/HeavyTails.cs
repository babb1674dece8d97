using MathNet.Numerics.Distributions;

namespace Poise.Diagnostics;

/// <summary>Tells whether a variable's tails are too heavy for its mean to be trusted.</summary>
internal static class HeavyTails
{
    // From 0.5 there is no variance, and from 0.7 no practical number of draws settles a mean (Vehtari et al. 2024).
    private const double LargestShape = 0.6;

    // A tail must also be heavier than a skewed scale's, by more than chance gives once in a hundred runs.
    private const double OrdinaryShape = 0.3, Chance = 0.01;

    // Up to an exponential's kurtosis no fit is made, nor when many independent draws share the variance.
    private const double OrdinaryKurtosis = 9, ManyDraws = 50;
    private const int ShortestTail = 20;

    private const double LongestTail = 0.2, SlowEfficiency = 0.2;

    /// <summary>The larger Pareto k of the two tails if it is too large; otherwise null.</summary>
    /// <param name="sorted">The draws, in increasing order.</param>
    /// <param name="kurtosis">Theirs. The variance rests on one draw in this many.</param>
    /// <param name="essMean">The ESS of their mean.</param>
    /// <param name="essTail">That of their tails.</param>
    /// <param name="variables">How many variables are tested in all.</param>
    public static double? Shape(
        ReadOnlySpan<double> sorted, double kurtosis, double essMean, double essTail, int variables)
    {
        if (!(kurtosis > OrdinaryKurtosis && essMean / kurtosis < ManyDraws && essTail > 0))
        {
            return null;
        }

        // The tail's length is that of posterior's pareto_khat. But a slow chain does not get far out, which makes
        // the far tail look light, so it is judged on the longest. The estimate has variance (1 + k)²/n.
        var efficiency = Math.Min(1, essTail / sorted.Length);
        var usual = efficiency < SlowEfficiency ? sorted.Length : 3 * Math.Sqrt(sorted.Length / efficiency);
        var length = (int)Math.Ceiling(Math.Min(LongestTail * sorted.Length, usual));
        var error = (1 + OrdinaryShape) / Math.Sqrt(length * efficiency);
        var byChance = OrdinaryShape + (error * Normal.InvCDF(0, 1, 1 - (Chance / (2 * variables))));
        var shape = Math.Max(
            ShapeBeyond(sorted[length], sorted[..length]),
            ShapeBeyond(sorted[^(length + 1)], sorted[^length..]));
        return shape > Math.Max(LargestShape, byChance) ? shape : null;
    }

    // Draws that tie with the cutoff, as a count's do, are no exceedances.
    private static double ShapeBeyond(double cutoff, ReadOnlySpan<double> tail)
    {
        double[] exceedances = [.. tail.ToArray().Where(x => x != cutoff).Select(x => Math.Abs(x - cutoff))];
        Array.Sort(exceedances);
        var shape = exceedances.Length < ShortestTail ? 0 : GeneralizedPareto.Fit(exceedances).Shape;
        return double.IsFinite(shape) ? shape : 0;
    }
}
