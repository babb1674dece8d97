using Poise.Numerics;

namespace Poise.Tuning.Starts;

/// <summary>A part of the target that the search came to rest in, in free coordinates.</summary>
/// <param name="Centre">Its middle.</param>
/// <param name="Factor">Its covariance, roughly.</param>
/// <param name="LogWeight">That of a typical point, which lies about d/2 below the top.</param>
/// <param name="LogMass">Up to the constant that <see cref="Mode.LogMass"/> lacks.</param>
/// <param name="Doubt">How far off that may be.</param>
internal sealed record Basin(double[] Centre, Preconditioner Factor, double LogWeight, double LogMass, double Doubt)
{
    // In standard deviations: along any one coordinate, and on average.
    private const double FarInOne = 8, FarInAll = 3;

    /// <summary>Points in it, if a scout found it. Otherwise it is about Gaussian.</summary>
    public IReadOnlyList<double[]> Draws { get; init; } = [];

    public bool IsScouted => Draws.Count > 0;

    public static Basin Of(Mode mode) =>
        new(mode.Point, mode.Factor, mode.LogDensity - (mode.Point.Length / 2.0), mode.LogMass, mode.Error);

    /// <summary>
    /// One whose mass is its mean log weight plus a Gaussian's entropy. That errs by a little in each dimension.
    /// </summary>
    public static Basin Rough(double[] centre, Preconditioner factor, double logWeight)
    {
        var entropy = factor.LogDeterminant + (centre.Length / 2.0);
        var doubt = 0.5 + (0.4 * Math.Sqrt(centre.Length)) + (centre.Length / 50.0);
        return new(centre, factor, logWeight, logWeight + entropy, doubt);
    }

    /// <summary>
    /// The same around a scout's draws. Their entropy is at most that of independent coordinates with their spreads,
    /// and at least that of ones with their gradients' steepness. A diagonal Fisher fit lies midway between the two.
    /// </summary>
    public static Basin Scouted(double[] centre, Preconditioner factor, double logWeight, List<double[]> draws)
    {
        var basin = Rough(centre, factor, logWeight) with { Draws = draws };
        return basin with { Doubt = basin.Doubt + basin.Widened().Factor.LogDeterminant - factor.LogDeterminant };
    }

    /// <summary>As wide as its draws, which is wider than its factor where coordinates are correlated.</summary>
    public Basin Widened()
    {
        double Spread(int i) => Math.Sqrt(Draws.Sum(draw => Math.Pow(draw[i] - Centre[i], 2)) / Draws.Count);
        double[] widths = [.. Factor.Widths().Select((width, i) => double.MaxNumber(width, Spread(i)))];
        return this with { Factor = Preconditioner.Diagonal(widths) };
    }

    /// <summary>Whether its mass is under a share of another's, however both err.</summary>
    public bool IsDwarfedBy(Basin other, double share) =>
        LogMass + Doubt < other.LogMass - other.Doubt + Math.Log(share);

    /// <summary>The largest distance from another along any one coordinate, in standard deviations.</summary>
    public double GapFrom(Basin other) => Gaps(other).Max();

    public bool IsApartFrom(Basin other)
    {
        var gaps = Gaps(other);
        var isFar = gaps.Max() > FarInOne || VectorMath.Dot(gaps, gaps) > FarInAll * FarInAll * gaps.Length;
        return !ReferenceEquals(this, other) && (isFar || (!IsScouted && !other.IsScouted && gaps.Max() > 2));
    }

    private double[] Gaps(Basin other)
    {
        double[] own = Factor.Widths(), theirs = other.Factor.Widths();
        return [.. Centre.Select((x, i) => Math.Abs(x - other.Centre[i]) / Math.Max(own[i], theirs[i]))];
    }
}
