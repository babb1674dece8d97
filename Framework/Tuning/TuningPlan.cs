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
    /// <summary>Above this dimension a default warm-up is too short to learn correlations, and a dense step too dear.</summary>
    public const int LargestDenseByDefault = 100;

    public bool TunesScale { get; init; } = true;

    /// <summary>The tuning that the analyzer derives for a model.</summary>
    public static TuningPlan For(Model model)
    {
        var optimum = Theory(model);
        var covariance = model.Dimension <= LargestDenseByDefault ? CovarianceTuning.Dense : CovarianceTuning.Diagonal;
        return new(DefaultSteps(model), covariance, optimum?.Scale ?? model.Scaling.Scale(theta: 1), optimum?.AcceptanceRate);
    }

    public static long DefaultSteps(Model model) => model.Proposal.Plugin switch
    {
        ITrajectoryProposal => 2000,
        IGradientProposal => 5000,
        _ => Math.Clamp(200L * model.Dimension, 10_000, 200_000),
    };

    /// <summary>The optimum on a standard Gaussian: exact in the model's dimension for a random walk, else the limit.</summary>
    public static ScalingPoint? Theory(Model model) => model.Balance is { } balance
        ? new ScalingAnalyzer(balance, model.Scaling).Optimum(model.Scaling == ScalingLaw.RandomWalk ? model.Dimension : null)
        : null;
}
