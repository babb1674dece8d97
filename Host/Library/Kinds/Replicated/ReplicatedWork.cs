using System.Diagnostics;
using Poise.Hosting.Checkpoints;
using Poise.Hosting.Kinds.Common;
using Poise.Hosting.Running;
using Poise.Sampling;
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
    private const int MostProbes = 8;

    public override IReadOnlyList<ReplicationJob> Jobs { get; } =
        [
            .. Shard.Units(context.Shard, replications).SelectMany(
                _ => Enumerable.Range(0, curves),
                (replication, curve) => new ReplicationJob(curve, replication, create) { Goal = steps }),
        ];

    /// <summary>The sampler whose target is probed for a race; null when merging.</summary>
    public Sampler? Watched { get; init; }

    public override void RunJobs(RunContext context)
    {
        var began = Stopwatch.GetTimestamp();
        base.RunJobs(context);
        var (ran, took) = (Jobs.Count(job => job.HasRun), Stopwatch.GetElapsedTime(began));
        if (Watched is not null && RaceWatch.Finds(Watched, Probes(Watched, ran), (double)ran * steps, took, context))
        {
            context.Remarks.Doubt(RaceWatch.Warning);
        }
    }

    public override ExperimentResult Complete()
    {
        RunJobs(context);
        return summarise([.. Jobs.GroupBy(job => job.Curve, job => job.Record).Select(records => records.ToArray())]);
    }

    // Finished replications keep no position, but any points that differ will show a race.
    private static double[][] Probes(Sampler sampler, int count)
    {
        var (random, centre) = (new RandomSource(1), sampler.Space.DeclaredStart());
        double Near(double start) => (double.IsFinite(start) ? start : 0) + (random.NextUniform() / 10);
        return [.. Enumerable.Range(0, Math.Min(count, MostProbes)).Select(_ => Array.ConvertAll(centre, Near))];
    }
}
