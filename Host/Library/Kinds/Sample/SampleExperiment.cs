using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary><c>kind: sample</c>: draws from a target with chains that tune themselves.</summary>
public sealed record SampleExperiment() : ChainExperiment<SampleResult>(iterations: 20_000)
{
    /// <summary>An acceptance function or a Bernoulli factory.</summary>
    [Option("An acceptance function or a Bernoulli factory.")]
    [Chooses(typeof(IAcceptanceRule))]
    public PluginChoice Acceptance { get; init; } = PluginChoice.Default("metropolis");

    /// <summary>The number of chains.</summary>
    [Option("The number of chains.", Minimum = 1, Maximum = Limits.Chains)]
    public int Chains { get; init; } = 4;

    /// <summary>Keeps one step in this many.</summary>
    [Option("Keeps one step in this many.", Minimum = 1)]
    public long Thin { get; init; } = 1;

    /// <summary>A fixed scale l, where a random walk's step is l/√d. By default warm-up tunes it.</summary>
    [Option("A fixed scale l, where a random walk's step is l/√d. By default warm-up tunes it.", Above = 0)]
    [UnsetWord("adapt")]
    public double? Scale { get; init; }

    /// <summary>
    /// The proposal's covariance. By default it is learned: in full up to 100 dimensions, and above that its diagonal.
    /// </summary>
    [Option("The proposal's covariance: adapt (the default up to 100 dimensions), diagonal (the default above), "
        + "identity, or a matrix.")]
    [SettledByPlan]
    public ProposalCovariance? Covariance { get; init; }

    /// <summary>The acceptance rate to tune to, in place of the one that the analyzer derives.</summary>
    [Option("The acceptance rate to tune to, in place of the one that the analyzer derives.", Above = 0, Below = 1)]
    public double? TargetRate { get; init; }

    /// <summary>Where chains start, on the target's scale: one point for all, or one for each.</summary>
    [Option("Where chains start, on the target's scale: one point for all, or a list with one for each.")]
    public IReadOnlyList<ParameterValues>? Initial { get; init; }

    /// <summary>The samples of each estimate of a noisy target. By default warm-up chooses their number.</summary>
    [Option(
        "The samples of each estimate of a noisy target. By default warm-up chooses their number.",
        Minimum = 1,
        Maximum = Limits.Samples)]
    public int? Samples { get; init; }

    /// <summary>A cheap density that screens each move before the target is evaluated. The chains stay exact.</summary>
    [Option("A cheap target with a density, which screens each move before the costly one is evaluated.")]
    [Chooses(typeof(IDensityTarget))]
    public PluginChoice? Surrogate { get; init; }

    /// <summary>Groups of parameters that each step updates in turn. Those left out form further blocks.</summary>
    [Option("Groups of parameters that each step updates in turn. Those left out form further blocks.")]
    public IReadOnlyList<ParameterBlock>? Blocks { get; init; }

    /// <summary>Runs hotter copies of each chain, so that it crosses between modes.</summary>
    [Option("Runs hotter copies of each chain, so that it crosses between modes.")]
    public TemperingOptions? Tempering { get; init; }

    /// <summary>Whether an output folder gets <c>draws.csv</c>.</summary>
    [Option("Whether to write draws.csv.")]
    public bool SaveDraws { get; init; } = true;

    /// <summary>Keeps running past the given iterations until the estimates are precise enough.</summary>
    [Option("Keeps running past the given iterations until the multivariate ESS gives this precision.")]
    public StoppingRule? Stop { get; init; }
}
