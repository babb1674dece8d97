using Poise.Sampling;
using Poise.Sampling.Tempering;
using Poise.Tuning;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What the chains of a sample are to do.</summary>
internal sealed class SamplePlan(SampleExperiment resolved) : Plan
{
    public override SampleExperiment Resolved => resolved;

    public required Model Model { get; init; }

    public required TuningPlan Tuning { get; init; }

    /// <summary>The proposal's covariance, if the config gives it as a matrix.</summary>
    public required Preconditioner? Covariance { get; init; }

    public required InitialPoints Initial { get; init; }

    /// <summary>Makes a chain, or under tempering each of its rungs.</summary>
    public required ChainMaker Maker { get; init; }

    /// <summary>Empty unless the parameters are updated in blocks.</summary>
    public required IReadOnlyList<BlockOutline> Blocks { get; init; }

    public required TemperingPlan? Tempering { get; init; }

    public ModelWords Words { get; set; } = new();

    public override double CheckpointSeconds => Resolved.CheckpointSeconds;

    public override Problem? ShardObstacle => Resolved.Stop is null ? null : new(
        "$.stop",
        "a stopping rule needs all the chains in one process, so it cannot be sharded. "
        + "Remove it, or run without shards.");

    public override SampleOutline Outline => new()
    {
        Units = Resolved.Chains,
        Warmup = Tuning.Steps,
        Iterations = Resolved.Iterations,
        Thin = Resolved.Thin,
        SavesDraws = Resolved.SaveDraws,
        Variables = Model.Space.Variables,
        Parameters = Model.Space.ReportedNames.Count,
        Redundant = Model.Space.Redundant(),
        Bounds = [.. Model.Space.ReportedBounds.Select(StoredBounds.Of)],
        Words = Words,
        Statistics = Kernel.StatisticNames(Model),
        Acceptance = Model.Rule.Name,
        UsesCoins = Model.UsesCoins,
        FollowsTrajectories = Model.Proposal.Plugin is ITrajectoryProposal,
        BuildsTrees = Model.UsesTrees,
        TunesByEnvelope = Tuning.Goal is { IsEnvelope: true },
        TunesScale = Tuning.TunesScale,
        TargetRate = Tuning.TargetRate,
        Blocks = Blocks,
        CountsEvaluations = Model.CountsEvaluations,
        IsTempered = Tempering is not null,
        HasEvidence = Tempering is { HasPrior: true },
    };
}
