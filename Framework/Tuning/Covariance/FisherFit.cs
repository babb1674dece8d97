using Poise.Numerics;

namespace Poise.Tuning.Covariance;

/// <summary>
/// The covariance Σ that brings a target nearest to a standard Gaussian in Fisher divergence (Seyboldt, Carlson and
/// Carpenter). With C the covariance of some draws and G that of their gradients, it solves Σ·G·Σ = C. On a Gaussian
/// that is exact as soon as the draws span the space, however badly they have mixed.
/// </summary>
internal static class FisherFit
{
    /// <summary>Above this dimension only a few directions are fitted, at a cost linear in the dimension.</summary>
    public const int LargestFull = 256;

    /// <summary>The <see cref="ScoredDraws.Misfit"/> past which no one covariance suits the whole target.</summary>
    public const double FarFromGaussian = 0.27;

    private const int MostDirections = 48;

    // The diagonal and the directions each distort the other's estimate, so they are fitted in turn.
    private const int Alternations = 3;

    // Where the gradient hardly changes the fit has no limit, so a width is at most this multiple of the draws' own.
    private const double FarthestReach = 300;

    // A log variance nearer to 0 than this is not worth the work of a direction.
    private const double SmallestGain = 0.25, SmallestGainAmongMany = 0.8, SmallestGainFarFromGaussian = 7;

    private const double WeakestCorrelation = 0.1;

    /// <summary>How many draws a fit in all directions takes.</summary>
    public static int DrawsForFull(int dimension) => (3 * dimension / 2) + 3;

    /// <param name="draws">The draws.</param>
    /// <param name="fallback">The widths of coordinates in which the draws do not move.</param>
    public static Preconditioner Diagonal(ScoredDraws draws, double[] fallback) =>
        Preconditioner.Diagonal(Widths(draws, fallback));

    /// <summary>A diagonal, and whichever directions it misses by more than noise.</summary>
    /// <inheritdoc cref="Diagonal"/>
    public static Preconditioner WithDirections(ScoredDraws draws, double[] fallback)
    {
        var widths = Widths(draws, fallback);
        var isFull = draws.Dimension <= LargestFull && draws.Count >= DrawsForFull(draws.Dimension);
        var rank = Math.Min(Math.Min(draws.Count / 3, MostDirections), draws.Dimension);
        double[] ones = [.. widths.Select(_ => 1.0)];
        for (var round = 1; ; round++)
        {
            var scaled = draws.Whitened(Preconditioner.Diagonal(widths));
            var all = isFull ? SubspaceFit.InAllDirections(scaled) : SubspaceFit.InWorstDirections(scaled, rank);
            var threshold = Threshold(scaled.Whitened(Preconditioner.LowRank(ones, all)));
            var kept = all.Where(factor => Math.Abs(2 * Math.Log(factor)) > threshold);
            if (isFull || round == Alternations || kept.Rank == 0)
            {
                return Preconditioner.LowRank(widths, kept);
            }

            Elementwise.Multiply(widths, Widths(scaled.Whitened(Preconditioner.LowRank(ones, kept)), ones), widths);
        }
    }

    /// <summary>
    /// Widens the coordinates that are not Gaussian. There the fit lies below the true variance, by a factor that is
    /// the correlation of point and gradient. That allows the longest steps, but leaves a skewed scale parameter the
    /// slowest of all to mix.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="whitened">The draws, whitened by it.</param>
    /// <param name="power">Of the inverse correlation. 1/2 restores the true variance of a lone coordinate.</param>
    public static Preconditioner Widened(Preconditioner fit, ScoredDraws whitened, double power)
    {
        var sizes = Array.ConvertAll(
            whitened.Correlations(),
            correlation => double.IsNaN(correlation) ? 1 : Math.Pow(Math.Max(correlation, WeakestCorrelation), -power));
        Elementwise.Scale(sizes, sizes.Length / VectorMath.Sum(sizes));
        return fit.Times(Preconditioner.Diagonal(sizes));
    }

    // The diagonal solution: each variance is √(C/G).
    private static double[] Widths(ScoredDraws draws, double[] fallback)
    {
        var (spreads, slopes) =
            (ScoredDraws.SquaresByCoordinate(draws.Points), ScoredDraws.SquaresByCoordinate(draws.Gradients));
        var widths = new double[draws.Dimension];
        for (var i = 0; i < widths.Length; i++)
        {
            var reach = (slopes[i] > 0 ? FarthestReach : 1) * Math.Sqrt(spreads[i] / draws.Count);
            var width = Math.Min(Math.Sqrt(Math.Sqrt(spreads[i]) / Math.Sqrt(slopes[i])), reach);
            widths[i] = width > 0 && double.IsFinite(width) ? width : fallback[i];
        }

        return widths;
    }

    // The log variance that a direction must pass. What is not Gaussian in the gradients adds a random matrix to log Σ,
    // whose eigenvalues end at 2√(misfit·d/n). And far from Gaussian, correlations change from place to place: fitting
    // their average gives steps that diverge wherever it is wrong, so only the strongest are worth it.
    private static double Threshold(ScoredDraws whitened)
    {
        var misfit = Math.Max(0, whitened.Misfit());
        var noise = Math.Log(1 + (3 * Math.Sqrt(misfit * whitened.Dimension / whitened.Count)));
        var smallest = whitened.Dimension > LargestFull ? SmallestGainAmongMany : SmallestGain;
        return Math.Max(noise, misfit > FarFromGaussian ? SmallestGainFarFromGaussian : smallest);
    }
}
