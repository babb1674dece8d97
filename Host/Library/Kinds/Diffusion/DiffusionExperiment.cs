namespace Poise.Hosting;

/// <summary>
/// <c>kind: diffusion</c>: compares a random walk on a product target with its limiting Langevin diffusion.
/// </summary>
public sealed record DiffusionExperiment : ReplicatedExperiment<DiffusionResult>
{
    /// <summary>The scale. By default each rule's optimum for this target.</summary>
    [Option("The scale. By default each rule's optimum for this target.", Above = 0)]
    public double? Scale { get; init; }

    /// <summary>
    /// The times at which to compare autocorrelations; time t is a lag of t·d steps. By default from 0.5/I to 5/I.
    /// </summary>
    [Option("The times at which to compare autocorrelations; time t is a lag of t·d steps. "
        + "By default from 0.5/I to 5/I.", Above = 0)]
    public IReadOnlyList<double>? Times { get; init; }
}
