namespace Poise.Tuning.Covariance;

/// <summary>
/// Decides how much to believe of the variances that a window measured along some whitened axes, which are 1 if nothing
/// needs changing.
/// </summary>
internal static class VarianceShrinkage
{
    // A pure random walk, which has met no limit, exceeds this sampling variance of its log variance 99 times in 100.
    private const double MixedNoise = 0.09;

    // One window's change is kept within what double precision can add to the identity.
    private const double Smallest = 1e-10;

    /// <param name="variances">The measured variances.</param>
    /// <param name="squaredJump">The mean squared jump per step along one axis.</param>
    /// <param name="steps">The steps that they were measured over.</param>
    /// <returns>The variances to use, or null if there is nothing to go by.</returns>
    public static double[]? Apply(double[] variances, double squaredJump, long steps)
    {
        if (!(squaredJump > 0 && variances.All(variance => variance is > 0 and < 1e100)))
        {
            return null;
        }

        // An AR(1) chain has 1 − ρ = jump/(2·variance), and its log variance has sampling variance 2(1 + ρ²)/((1 −
        // ρ²)·steps).
        var noise = Array.ConvertAll(variances, variance => 2 * Math.Max(2, 2 * variance / squaredJump) / steps);
        var logs = Array.ConvertAll(variances, variance => Math.Log(variance));
        var axes = Enumerable.Range(0, logs.Length).ToLookup(i => noise[i] < MixedNoise);
        var shrunk = new double[logs.Length];
        ShrinkMixed([.. axes[true]], logs, noise, shrunk);
        GrowUnmixed([.. axes[false]], variances, shrunk);
        return Array.ConvertAll(shrunk, log => Math.Max(Smallest, Math.Exp(log)));
    }

    // James–Stein on the log variances: first their mean, then each one's departure from it.
    private static void ShrinkMixed(int[] axes, double[] logs, double[] noise, double[] shrunk)
    {
        if (axes.Length == 0)
        {
            return;
        }

        double mean = axes.Average(i => logs[i]), meanNoise = axes.Average(i => noise[i]);

        // The few axes that mix first are the ones that happened to look narrow, so their mean is doubted as one axis
        // is.
        var common = mean * Kept(
            mean * mean, axes.Length == logs.Length ? (meanNoise / axes.Length) + 0.01 : 2 * MixedNoise, terms: 1);
        var spread = axes.Length == logs.Length
            ? Kept(axes.Average(i => Math.Pow(logs[i] - mean, 2)), meanNoise, axes.Length)
            : 0;
        foreach (var i in axes)
        {
            // One axis far from the rest is believed on its own evidence, however many others agree.
            var own = Kept(
                Math.Pow(logs[i] - common, 2),
                3 * Math.Max(noise[i], axes.Length == logs.Length ? meanNoise : MixedNoise),
                terms: 1);
            shrunk[i] = common + (own > spread ? own * (logs[i] - common) : spread * (logs[i] - mean));
        }
    }

    // An axis that has not mixed shows only a noisy lower bound of its variance. Those axes grow together, and
    // generously, since an axis made too wide mixes fast and is soon put right.
    private static void GrowUnmixed(int[] axes, double[] variances, double[] shrunk)
    {
        var bound = axes.Length == 0 ? 0 : axes.Average(i => variances[i]);
        foreach (var i in axes)
        {
            shrunk[i] = bound > 1.25 + (2 / Math.Sqrt(axes.Length)) ? Math.Log(1.5 * bound) : 0;
        }
    }

    // The share of a departure that is kept. Pure noise is χ² with as many degrees as terms, and is doubted up to three
    // of its standard deviations, so that a preconditioner that is already right stays untouched.
    private static double Kept(double signal, double noise, double terms) =>
        signal > noise * (1 + (3 * Math.Sqrt(2 / terms))) ? 1 - (noise / signal) : 0;
}
