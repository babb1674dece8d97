namespace Poise;

/// <summary>A target whose log density is the sum of a log prior and a log likelihood, as tempering needs.</summary>
public interface ISplitTarget : IDensityTarget
{
    /// <summary>
    /// Whether the prior integrates to 1 and the log density keeps every constant, so that it integrates to the
    /// evidence.
    /// </summary>
    bool HasProperPrior { get; }

    /// <summary>The prior's part of the log density, Jacobian included. The rest is the log likelihood.</summary>
    /// <param name="point">The point.</param>
    /// <param name="gradient">Overwritten with the gradient, unless it is empty.</param>
    double LogPrior(ReadOnlySpan<double> point, Span<double> gradient);

    /// <summary>Overwrites <paramref name="point"/> with a draw from a proper prior.</summary>
    void DrawPrior(RandomSource random, Span<double> point);

    /// <summary>
    /// Overwrites <paramref name="point"/> with a place to begin the search for the bulk, and says whether it could.
    /// By default that is a draw from a proper prior.
    /// </summary>
    bool TryDrawStart(RandomSource random, Span<double> point)
    {
        if (HasProperPrior)
        {
            DrawPrior(random, point);
        }

        return HasProperPrior;
    }
}
