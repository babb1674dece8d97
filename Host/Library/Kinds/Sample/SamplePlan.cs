using Poise.Methods;
using Poise.Numerics;
using Poise.Sampling;
using Poise.Spaces;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What the chains of a sample are to do.</summary>
internal sealed class SamplePlan(SampleExperiment resolved) : Plan
{
    public override SampleExperiment Resolved => resolved;

    public required ChainPlan Chain { get; init; }

    public Setting Setting => Chain.Setting;

    /// <summary>The proposal's covariance, if the config gives it as a matrix.</summary>
    public required Preconditioner? Covariance { get; init; }

    public required InitialPoints Initial { get; init; }

    public ModelWords Words { get; set; } = new();

    public override double CheckpointSeconds => Resolved.CheckpointSeconds;

    public override Problem? ShardObstacle => Resolved.Stop is null ? null : new(
        "$.stop",
        "a stopping rule needs all the chains in one process, so it cannot be sharded. "
        + "Remove it, or run without shards.");

    public override SampleOutline Outline => new()
    {
        Units = Resolved.Chains,
        Warmup = Chain.Tuning.Steps,
        Iterations = Resolved.Iterations,
        Thin = Resolved.Thin,
        SavesDraws = Resolved.SaveDraws,
        Variables = Setting.Space.Variables,
        Parameters = Setting.Space.ReportedNames.Count,
        Redundant = Setting.Space.Redundant(),
        Bounds = [.. Setting.Space.ReportedBounds.Select(StoredBounds.Of)],
        Integers = Setting.Space.Integers(),
        Words = Words,
        Statistics = Chain.StatisticNames,
        Costs = Setting.Weight == Weight.Bound ? Costs.Coins
            : Setting.CountsEvaluations ? Costs.Evaluations
            : Costs.None,
        Plan = PlanOutline.Of(Chain),
    };

    public override void Validate(Remarks remarks, CancellationToken cancellation)
    {
        if (Chain.NeedsGradient)
        {
            SampleStart.Validate(this, remarks, cancellation);
        }
    }
}
