using Poise.Hosting.Config;
using Poise.Hosting.Kinds;
using Poise.Sampling;

namespace Poise.Hosting;

/// <summary>An experiment that runs chains.</summary>
/// <typeparam name="TResult">What running it gives.</typeparam>
public abstract record ChainExperiment<TResult> : Experiment<TResult>
    where TResult : ExperimentResult
{
    private const long TreeIterations = 1000;

    private readonly PluginChoice _trees = PluginChoice.Default(TreeProposalKernel.Default);
    private readonly long _defaultIterations;
    private readonly long? _iterations;

    private protected ChainExperiment(long iterations) => _defaultIterations = iterations;

    /// <summary>The distribution to sample.</summary>
    [Option("The distribution to sample.", Required = true)]
    [Chooses(typeof(ITarget))]
    public required PluginChoice Target { get; init; }

    /// <summary>The steps of warm-up for each chain. The default depends on the proposal and the dimension.</summary>
    [Option(
        "The steps of warm-up for each chain. The default depends on the proposal and the dimension.",
        Minimum = 0,
        Maximum = Limits.Iterations)]
    [SettledByPlan]
    public long? Warmup { get; init; }

    /// <summary>The steps of each chain after warm-up, before thinning.</summary>
    [Option(
        "The steps of each chain after warm-up, before thinning. With nuts the default is 1,000.",
        Minimum = 1,
        Maximum = Limits.Iterations)]
    public long Iterations { get => _iterations ?? DefaultIterations; init => _iterations = value; }

    /// <summary>The run stops if one step of a Bernoulli factory needs more rounds than this.</summary>
    [Option("The run stops if one step of a Bernoulli factory needs more rounds than this.", Minimum = 1)]
    public long MaxRounds { get; init; } = Setting.DefaultMaxRounds;

    /// <summary>The least time between checkpoints, when there is an output folder.</summary>
    [Option("The least time between checkpoints, in seconds.", Minimum = 0, Maximum = 1e6)]
    public double CheckpointSeconds { get; init; } = 10;

    // No released target maps its own constraints, so each keeps its default.
    private protected override PluginChoice? ProposalForTarget =>
        Target?.Instance is IConstrainedTarget and IGradientTarget ? _trees : null;

    private long DefaultIterations => Proposal.Instance is IKernel { Tunes: Tunes.Trajectories } or ITreeProposal
        ? TreeIterations
        : _defaultIterations;

    internal override bool LeavesUnset(OptionDeclaration option) =>
        option.Property.Name == nameof(Iterations) ? _iterations is null : base.LeavesUnset(option);
}
