using Poise.Hosting.Checkpoints;
using Poise.Hosting.Config;

namespace Poise.Hosting.Kinds;

/// <summary>
/// An experiment whose plugins are made and checked against each other, with every default settled. It only describes:
/// its kind starts the work.
/// </summary>
internal abstract class Plan
{
    /// <summary>The experiment with its defaults filled in.</summary>
    public abstract Experiment Resolved { get; }

    /// <summary>What its units of work are; null for a kind that keeps no checkpoints.</summary>
    public virtual Outline? Outline => null;

    /// <summary>What makes it again for a result that outlives its target; null unless that gets disposed.</summary>
    public (ConfigSource Source, Manifest Manifest)? Origin { get; set; }

    public virtual double CheckpointSeconds => 0;

    /// <summary>The checks that a run makes as it starts, for a validation, which starts nothing.</summary>
    public virtual void Validate(Remarks remarks, CancellationToken cancellation)
    {
    }

    /// <summary>Why it cannot be cut into shards; null if it can.</summary>
    public virtual Problem? ShardObstacle => Outline is null
        ? new("$.kind", "only a sample or a sweep can be cut into shards. Run this one whole, with poise run.")
        : null;
}
