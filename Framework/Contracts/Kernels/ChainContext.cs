namespace Poise;

/// <summary>
/// One chain, as an <see cref="IKernel"/> sees it. Real parameters are mapped to the whole line. With LLᵀ the learned
/// covariance, directions and gradients are whitened: a kernel is written as if the target had unit covariance.
/// </summary>
/// <remarks>
/// Between two steps other blocks and temperatures may move the point and change the density, so keep nothing that
/// was worked out from either.
/// </remarks>
public abstract class ChainContext
{
    private protected ChainContext()
    {
    }

    /// <summary>The coordinates that the kernel moves. Only the integers have bounds.</summary>
    public abstract IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Where the chain stands.</summary>
    public abstract ReadOnlySpan<double> Point { get; }

    /// <summary>The log density at <see cref="Point"/>.</summary>
    public abstract double LogDensity { get; }

    /// <summary>The whitened gradient Lᵀ∇log π at <see cref="Point"/>, for a kernel that says it needs one.</summary>
    public abstract ReadOnlySpan<double> Gradient { get; }

    /// <summary>The only randomness that a step may use.</summary>
    public abstract RandomSource Random { get; }

    /// <summary>The step size that warm-up or the config has chosen.</summary>
    public abstract double StepSize { get; }

    /// <summary>The length past which a trajectory gains nothing; +∞ unless warm-up has found one.</summary>
    public abstract double PathLength { get; }

    /// <summary>How far the chain has come.</summary>
    public abstract ChainStage Stage { get; }

    /// <summary>What the step reports, by <see cref="IKernel.StatisticNames"/>. Each step finds zeros here.</summary>
    public abstract Span<double> Statistics { get; }

    /// <summary>
    /// Zeros that are saved with the chain's checkpoints. Ask for them in <see cref="IKernel.Start"/>, and keep there
    /// all that one step leaves for the next: nothing else survives an interruption.
    /// </summary>
    public abstract double[] NewState(int length);

    /// <summary>The log density at a point: −∞ where it is zero, and where the target gives NaN or +∞.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> point);

    /// <summary>Also writes the whitened gradient, which is meaningless unless the log density is finite.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> point, Span<double> gradient);

    /// <summary>The log densities of points that lie one after another, in one call if the target can.</summary>
    public abstract void EvaluateAll(ReadOnlySpan<double> points, Span<double> logDensities);

    /// <summary>Adds <paramref name="length"/>·L·<paramref name="direction"/> to a point's reals.</summary>
    public abstract void Displace(Span<double> point, ReadOnlySpan<double> direction, double length);

    /// <summary>Chooses between an old and a new state by the configured rule: true with probability g(z).</summary>
    /// <param name="logRatio">log z. A NaN is a refusal.</param>
    public abstract bool Accepts(double logRatio);

    /// <summary>Moves the chain to a point that has been evaluated.</summary>
    /// <param name="point">The point.</param>
    /// <param name="logDensity">What <see cref="Evaluate(ReadOnlySpan{double})"/> gave for it.</param>
    /// <param name="gradient">Its whitened gradient. If one is needed and none is given, it is evaluated.</param>
    public abstract void MoveTo(ReadOnlySpan<double> point, double logDensity, ReadOnlySpan<double> gradient = default);

    /// <summary>Tells warm-up and the diagnostics of the step's trajectory.</summary>
    /// <param name="acceptance">The mean of min(1, z) over its points.</param>
    /// <param name="energy">The energy of the point that was chosen.</param>
    /// <param name="largestError">The most that the energy rose. More than 1,000 is a divergence.</param>
    /// <param name="wasCutShort">Whether a limit that the user can raise ended it.</param>
    public abstract void ReportTrajectory(double acceptance, double energy, double largestError, bool wasCutShort);
}
