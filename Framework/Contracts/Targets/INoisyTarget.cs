namespace Poise;

/// <summary>
/// A target whose density can only be estimated, as by a particle filter or importance sampling. A chain keeps its
/// point's estimate until it moves, and is then exact under any acceptance function.
/// </summary>
/// <remarks>A target that is also an <see cref="IDensityTarget"/> is sampled by its density.</remarks>
public interface INoisyTarget : ITarget
{
    /// <summary>Whether it can with its present options.</summary>
    bool CanEstimate => true;

    /// <summary>
    /// The fewest samples that an estimate can be made from, as when they must give a covariance. It is never asked
    /// for fewer.
    /// </summary>
    int FewestSamples => 1;

    /// <summary>
    /// The log of an unbiased estimate of the density, prior included, or −∞ for an estimate of zero. The estimate's
    /// mean may lack a constant factor, but one that does not depend on <paramref name="samples"/>.
    /// </summary>
    /// <param name="point">Where to estimate it.</param>
    /// <param name="samples">How many particles or draws to use, at least <see cref="FewestSamples"/>.</param>
    /// <param name="random">The only randomness that it may use.</param>
    double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random);
}
