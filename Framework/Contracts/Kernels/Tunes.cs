namespace Poise;

/// <summary>What warm-up tunes for an <see cref="IKernel"/>.</summary>
public enum Tunes
{
    /// <summary>
    /// The step size is 1 and the covariance the identity, unless the config gives them. Hot rungs get a wider one.
    /// </summary>
    Nothing,

    /// <summary>The covariance alone. The step size is 1, unless the config gives a scale.</summary>
    Covariance,

    /// <summary>
    /// The covariance, and the step size at which <see cref="ChainContext.Accepts"/> says yes at the rate that is best
    /// for the rule and <see cref="IKernel.Scaling"/>.
    /// </summary>
    Moves,

    /// <summary>
    /// The covariance, the path length, and the step size at which <see cref="ChainContext.ReportTrajectory"/> shows
    /// an acceptance of 0.8, or more if trajectories nearly diverge. It needs a gradient.
    /// </summary>
    Trajectories,
}
