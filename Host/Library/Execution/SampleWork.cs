using Poise.Hosting.Output;
using Poise.Hosting.Storage;
using Poise.Hosting.Summaries;
using Poise.Units;

namespace Poise.Hosting.Execution;

/// <summary>The chains of a sample.</summary>
/// <param name="outline">What they are.</param>
/// <param name="context">The run.</param>
/// <param name="create">Makes a chain; null when merging.</param>
/// <param name="stop">The stopping rule, if any.</param>
internal sealed class SampleWork(SampleOutline outline, RunContext context, Func<int, IDrawSink, SampleChain>? create, StoppingRule? stop) : Work
{
    public override IReadOnlyList<ChainJob> Jobs { get; } =
        [.. Shard.Units(context.Shard, outline.Units).Select(chain => new ChainJob(chain, outline, context.Store, create) { Goal = outline.Steps })];

    public override Action<Stream>? DrawsWriter => Jobs.Any(job => job.Spool is not null)
        ? stream => DrawsCsv.Write(stream, outline, Jobs.Where(job => job.Spool is not null).Select(job => (job.Index, job.Spool!)), context.Cancellation)
        : null;

    public override ExperimentResult Complete()
    {
        // The length that a stopping rule has reached is stored before any chain runs to it, so a resumed run tests at the same lengths.
        var current = context.Store?.Manifest.Outline as SampleOutline ?? outline;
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
            if (NextLength(result, remarks) is not { } iterations)
            {
                context.Remarks.Add(remarks.Warnings, remarks.Notes);
                return result;
            }

            current = current with { Iterations = iterations };
            context.Store?.Update(current);
        }
    }

    private long? NextLength(SampleResult result, Remarks remarks)
    {
        var (ess, required) = (result.Summary.MultivariateEss, result.Summary.RequiredEss);
        if (stop is null)
        {
            return null;
        }

        var goal = $"the {Wording.Count(required)} that precision {Wording.Number(stop.Precision)} needs";
        if (ess >= required)
        {
            remarks.Note(
                $"Stopped after {Wording.Count(result.Iterations, "iteration")} of each chain: "
                + $"the multivariate ESS of {Wording.Count(ess)} has reached {goal}.");
            return null;
        }

        if (result.Iterations >= stop.MaxIterations)
        {
            remarks.Warn(
                $"Stopped at the cap of {Wording.Count(result.Iterations, "iteration")}: "
                + $"the multivariate ESS of {Wording.Count(ess)} is short of {goal}. Raise stop.maxIterations and resume.");
            return null;
        }

        // Aims a little past the goal, so that few tests are needed and none decides on noise alone.
        var growth = double.IsNaN(ess / required) ? 2 : Math.Clamp(1.05 * required / ess, 1.1, 8);
        return (long)Math.Min(stop.MaxIterations, Math.Ceiling(growth * result.Iterations));
    }
}
