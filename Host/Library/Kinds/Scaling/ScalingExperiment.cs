using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary><c>kind: scaling</c>: the optimal tuning of acceptance functions, from theory alone.</summary>
public sealed record ScalingExperiment : Experiment<ScalingResult>
{
    /// <summary>The acceptance rules to analyse.</summary>
    [Option("The acceptance rules to analyse. An option given a range or a list stands for one rule for "
        + "each value.", Required = true)]
    [Chooses(typeof(IAcceptanceRule))]
    public required IReadOnlyList<PluginChoice> Acceptance { get; init; }

    /// <summary>
    /// Dimensions in which to give a random walk's exact optimum on a Gaussian. The limit is always reported.
    /// </summary>
    [Option("Dimensions in which to give a random walk's exact optimum on a Gaussian. "
        + "The limit is always reported.", Minimum = 1, Maximum = 1e9)]
    public IReadOnlyList<int>? Dimensions { get; init; }

    /// <summary>Whether the log density is a noisy estimate, whose variance is then chosen too.</summary>
    [Option("Gives the optimum for a noisy estimate of the density, with the best variance of its log.")]
    public bool Noisy { get; init; }

    /// <summary>A product target to give the scales for.</summary>
    [Option("A product target to give the scales for.")]
    [Chooses(typeof(IProductTarget))]
    public PluginChoice? Target { get; init; }
}
