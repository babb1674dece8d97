using MathNet.Numerics.Distributions;

namespace Poise.Diagnostics;

/// <summary>The thresholds of Vehtari et al. (2021), with an allowance for chance among many variables.</summary>
internal static class Agreement
{
    public const double LargestRhat = 1.01, LargestRhatByChance = 1.05;
    public const int SmallestEssPerChain = 100;

    private const double LargestShareByChance = 0.25, Chance = 0.01;
    private const int FewestForChance = 100;

    /// <summary>
    /// The probability that chains which agree show so high an R-hat; 1 for one within the threshold.
    /// </summary>
    public static double ChanceOf(SplitChains series, int chains)
    {
        if (series.Rhat() is var rhat && !(rhat > LargestRhat))
        {
            return 1;
        }

        // Each of m halves has ESS/m effective draws, so (m − 1)·(ESS/m)·(between/within) is χ² on m − 1 degrees.
        var halves = 2.0 * chains;
        var statistic = (halves - 1) * series.Ess() / halves * series.VarianceRatio();
        return rhat <= LargestRhatByChance && statistic > 0 ? 1 - ChiSquared.CDF(halves - 1, statistic) : 0;
    }

    /// <summary>
    /// Whether the R-hats above the threshold are as few and as slight as so many variables give anyway.
    /// </summary>
    public static bool IsChance(IReadOnlyList<VariableSummary> summaries)
    {
        var varying = summaries.Count(summary => summary.StandardDeviation > 0);
        var above = summaries.Where(summary => summary.Rhat > LargestRhat).ToList();
        return varying >= FewestForChance
            && above.Count <= LargestShareByChance * varying
            && above.TrueForAll(summary => summary.ChanceOfRhat > Chance / (2 * varying));
    }

    /// <summary>Three decimals near 1, and three digits far from it.</summary>
    public static string Text(double rhat) => rhat < 10 ? Wording.Fixed(rhat, 3) : Wording.Number(rhat, 3);
}
