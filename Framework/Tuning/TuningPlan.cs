using Poise.Sampling;

namespace Poise.Tuning;

internal enum CovarianceTuning
{
    Fixed,
    Diagonal,
    Dense,
}

/// <summary>What warm-up is to do.</summary>
/// <param name="Steps">Its length.</param>
/// <param name="Covariance">How much of the covariance it learns.</param>
/// <param name="Scale">The scale to start from.</param>
/// <param name="TargetRate">The acceptance rate to reach; null to look for the largest jumps instead.</param>
internal sealed record TuningPlan(long Steps, CovarianceTuning Covariance, double Scale, double? TargetRate)
{
    /// <summary>
    /// Above this dimension a default warm-up is too short to learn correlations, and a dense step too dear.
    /// </summary>
    public const int LargestDenseByDefault = 100;

    /// <summary>
    /// The mean of min(1, z) along a tree that Stan aims for. The theory of single proposals does not apply.
    /// </summary>
    private const double TrajectoryAcceptance = 0.8;

    // At this variance about one move in a million is accepted, and no lower rate can be tuned to.
    private const double WorstNoise = 44;

    public bool TunesScale { get; init; } = true;

    /// <summary>Whether the chain only has to reach the bulk, and is then dropped.</summary>
    public bool IsScouting { get; init; }

    /// <summary>How <see cref="TargetRate"/> is steered to.</summary>
    public ScaleGoal? Goal { get; private init; }

    /// <summary>Whether the config chose <see cref="TargetRate"/>.</summary>
    public bool IsRateGiven { get; init; }

    /// <summary>Whether trees that nearly diverge raise the target rate.</summary>
    public bool AvoidsDivergences { get; private init; }

    /// <summary>The tuning that the analyzer derives for a sampler.</summary>
    public static TuningPlan For(Sampler sampler)
    {
        var optimum = Theory(sampler);
        var covariance = sampler switch
        {
            { Mover.Tunes: Tunes.Nothing } => CovarianceTuning.Fixed,
            { Dimension: <= LargestDenseByDefault } => CovarianceTuning.Dense,
            _ => CovarianceTuning.Diagonal,
        };
        var scale = optimum?.Scale ?? sampler.Scaling.Scale(theta: 1);
        var isTrajectory = sampler.Mover.Tunes == Tunes.Trajectories;
        var plan = new TuningPlan(DefaultSteps(sampler), covariance, scale, null)
            .Aiming(sampler, isTrajectory ? TrajectoryAcceptance : optimum?.AcceptanceRate);
        return plan with { TunesScale = sampler.Mover.TunesScale, AvoidsDivergences = isTrajectory };
    }

    public static long DefaultSteps(Sampler sampler) => sampler.Mover switch
    {
        { Tunes: Tunes.Trajectories } => Math.Min(400 + (3L * sampler.Dimension), 1000),
        { Plugin: ITrajectoryProposal } => 2000,
        { NeedsGradient: true } => 5000,
        _ => Math.Clamp(200L * sampler.Dimension, 10_000, 200_000),
    };

    /// <summary>
    /// The optimum on a standard Gaussian: exact in the sampler's dimension for a random walk, else the limit.
    /// </summary>
    public static ScalingPoint? Theory(Sampler sampler) =>
        sampler is { Mover.Tunes: Tunes.Moves, Balance: { } balance }
            ? new ScalingAnalyzer(balance, sampler.Scaling)
                .Optimum(sampler.Scaling == ScalingLaw.RandomWalk ? sampler.Dimension : null)
            : null;

    /// <summary>
    /// The same plan with a rate that can be reached when the log density has noise of this variance.
    /// </summary>
    public TuningPlan UnderNoise(Sampler sampler, double variance)
    {
        if (!(variance > 0) || TargetRate is not { } rate)
        {
            return this;
        }

        var bearable = Math.Min(variance, WorstNoise);
        var analyzer = new ScalingAnalyzer(sampler.Balance!, sampler.Scaling).UnderNoise(bearable);
        return Aiming(sampler, Math.Min(analyzer.Optimum().AcceptanceRate, rate));
    }

    /// <summary>The same plan with another target rate.</summary>
    public TuningPlan Aiming(Sampler sampler, double? rate) => this with
    {
        TargetRate = rate,
        Goal = rate is { } value ? ScaleGoal.For(sampler, value) : null,
        AvoidsDivergences = false,
    };
}
