using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary>An experiment that measures fixed samplers over independent replications.</summary>
/// <typeparam name="TResult">What running it gives.</typeparam>
public abstract record ReplicatedExperiment<TResult> : ChainExperiment<TResult>
    where TResult : ExperimentResult
{
    private protected ReplicatedExperiment()
        : base(iterations: 100_000)
    {
    }

    /// <summary>The acceptance rules to compare.</summary>
    [Option("The acceptance rules to compare. An option given a range or a list stands for one rule for each value.")]
    [Chooses(typeof(IAcceptanceRule))]
    public IReadOnlyList<PluginChoice> Acceptance { get; init; } = [PluginChoice.Default("metropolis")];

    /// <summary>For a product target, the dimensions to run in place of its own.</summary>
    [Option(
        "For a product target, the dimensions to run in place of its own.",
        Minimum = 1,
        Maximum = Limits.Dimension)]
    public IReadOnlyList<int>? Dimensions { get; init; }

    /// <summary>The independent replications, from which standard errors come.</summary>
    [Option(
        "The independent replications, from which standard errors come.",
        Minimum = 1,
        Maximum = Limits.Replications)]
    public int Replications { get; init; } = 16;
}
