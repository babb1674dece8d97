using Poise.Hosting.Checkpoints;

namespace Poise.Hosting.Running;

/// <summary>What a run works with, apart from the experiment itself.</summary>
internal sealed record RunContext(int Threads, ProgressMeter Progress, Remarks Remarks, CancellationToken Cancellation)
{
    public Shard? Shard { get; init; }

    /// <summary>Null when the run keeps no checkpoints.</summary>
    public CheckpointStore? Store { get; init; }

    public TimeSpan CheckpointInterval { get; init; }
}
