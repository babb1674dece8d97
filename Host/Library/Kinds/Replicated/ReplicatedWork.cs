using Poise.Hosting.Checkpoints;
using Poise.Hosting.Running;
using Poise.Units;

namespace Poise.Hosting.Kinds.Replicated;

/// <summary>The replications of a sweep or a diffusion experiment.</summary>
/// <param name="curves">How many curves there are.</param>
/// <param name="replications">How many replications each has.</param>
/// <param name="steps">The length of each, warm-up included.</param>
/// <param name="context">The run.</param>
/// <param name="create">Makes a replication; null when merging.</param>
/// <param name="summarise">Takes each curve's records, in the order of the replications.</param>
internal sealed class ReplicatedWork(
    int curves,
    int replications,
    long steps,
    RunContext context,
    Func<int, int, Replication>? create,
    Func<IReadOnlyList<ReplicationRecord[]>, ExperimentResult> summarise) : Work
{
    public override IReadOnlyList<ReplicationJob> Jobs { get; } =
        [
            .. Shard.Units(context.Shard, replications).SelectMany(
                _ => Enumerable.Range(0, curves),
                (replication, curve) => new ReplicationJob(curve, replication, create) { Goal = steps }),
        ];

    public override ExperimentResult Complete()
    {
        JobRunner.Run(Jobs, "Sampling", context);
        return summarise([.. Jobs.GroupBy(job => job.Curve, job => job.Record).Select(records => records.ToArray())]);
    }
}
