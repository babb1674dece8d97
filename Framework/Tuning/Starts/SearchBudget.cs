using Poise.Sampling;

namespace Poise.Tuning.Starts;

/// <summary>What the search for the bulk may spend.</summary>
/// <param name="Evaluations">The most evaluations of the target.</param>
/// <param name="LargestFull">Up to this dimension the covariance at a mode is fitted in all directions.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record SearchBudget(long Evaluations, int LargestFull, CancellationToken Cancellation)
{
    private const int FewestEvaluations = 600;

    // A gradient proposal soon learns the covariance by itself; a random walk needs some 10·d² steps.
    private const int FullForGradientProposals = 32, FullForWalks = 200;

    public bool Climbs { get; private init; } = true;

    /// <summary>
    /// If set, the search spends the rest of its budget on finding more modes, first from these points.
    /// </summary>
    public IReadOnlyList<double[]>? FurtherStarts { get; init; }

    /// <summary>How many scouts run at once. The result does not depend on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Called once for each evaluation.</summary>
    public Action? Progress { get; init; }

    /// <summary>An evaluation for each step of warm-up. It ignores the run's length, which may be extended.</summary>
    public static SearchBudget For(Setting setting, double warmupSteps, CancellationToken cancellation) => new(
        (long)Math.Clamp(warmupSteps, FewestEvaluations, int.MaxValue),
        setting.KeepsGradient ? FullForGradientProposals : FullForWalks,
        cancellation);

    /// <summary>For chains whose starts and covariance are given.</summary>
    public SearchBudget ForNoiseAlone() => this with { Evaluations = Search.NoiseSamples + 2, Climbs = false };
}
