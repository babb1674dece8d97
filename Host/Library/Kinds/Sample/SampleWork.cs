using Poise.Hosting.Checkpoints;
using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The chains of a sample.</summary>
/// <param name="outline">What they are.</param>
/// <param name="context">The run.</param>
/// <param name="start">Makes the chains; null when merging.</param>
/// <param name="stop">The stopping rule, if any.</param>
internal sealed class SampleWork(SampleOutline outline, RunContext context, SampleStart? start, StoppingRule? stop) : Work
{
    public override IReadOnlyList<ChainJob> Jobs { get; } =
        [.. Shard.Units(context.Shard, outline.Units).Select(chain => new ChainJob(chain, outline, context.Store, start) { Goal = outline.Steps })];

    public override Action<Stream>? DrawsWriter => Jobs.Any(job => job.Spool is not null)
        ? stream => DrawsCsv.Write(stream, outline, Jobs.Where(job => job.Spool is not null).Select(job => (job.Index, job.Spool!)), context.Cancellation)
        : null;

    public override ExperimentResult Complete()
    {
        // The length that a stopping rule has reached is stored before any chain runs to it, so a resumed run tests at the same lengths.
        var current = outline with { Iterations = context.Store?.Manifest.Iterations ?? outline.Iterations };
        while (true)
        {
            foreach (var job in Jobs)
            {
                job.Goal = current.Steps;
            }

            JobRunner.Run(Jobs, "Sampling", context);
            context.Progress.Begin("Diagnosing");
            var remarks = new Remarks();
            var result = SampleSummary.Of(current, Jobs, stop ?? new(), context with { Remarks = remarks });
            if (Stopping.NextLength(stop, result, remarks) is not { } iterations)
            {
                context.Remarks.Add(remarks.Warnings, remarks.Notes);
                return result;
            }

            current = current with { Iterations = iterations };
            context.Store?.Extend(iterations);
        }
    }
}
