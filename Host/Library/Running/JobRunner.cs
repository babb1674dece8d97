using System.Diagnostics;

namespace Poise.Hosting.Running;

/// <summary>
/// Takes jobs to their goals in parallel, in slices short enough for progress reports and checkpoints between them.
/// </summary>
internal static class JobRunner
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(20);

    // Waiting this many times as long as the last save took keeps checkpoints under 1% of the run.
    private const int SaveToWorkRatio = 100;

    /// <summary>On cancellation or failure, every job that is between two steps is saved.</summary>
    public static void Run(IReadOnlyList<Job> jobs, string stage, RunContext context)
    {
        context.Progress.Begin(stage, jobs.Sum(job => (double)job.Goal));
        Workers.Run(
            jobs.Count,
            context.Threads,
            (_, index, cancellation) => Run(jobs[index], context, cancellation),
            context.Cancellation);
        context.Store?.ReportFallbacks(context.Remarks);
    }

    private static void Run(Job job, RunContext context, CancellationToken cancellation)
    {
        var store = context.Store;
        if (job.Step is null && store?.TryRestore(job) != true)
        {
            job.Start();
        }

        var (saved, lastSave, wait) = (job.Step!.Value, Stopwatch.GetTimestamp(), context.CheckpointInterval);
        context.Progress.Add(taken: 0, restored: saved);
        try
        {
            for (long steps = 16; job.Step!.Value is var step && step < job.Goal;)
            {
                var began = Stopwatch.GetTimestamp();
                job.RunUntil(Math.Min(job.Goal, step + steps), cancellation);
                context.Progress.Add(job.Step.Value - step);
                steps = Stopwatch.GetElapsedTime(began) < Slice ? 2 * steps : Math.Max(1, steps / 2);
                if (store is not null && job.Step < job.Goal && Stopwatch.GetElapsedTime(lastSave) >= wait)
                {
                    began = Stopwatch.GetTimestamp();
                    store.Save(job, isDurable: true);
                    (saved, lastSave) = (job.Step.Value, Stopwatch.GetTimestamp());
                    wait = TimeSpan.FromTicks(
                        Math.Max(
                            context.CheckpointInterval.Ticks, SaveToWorkRatio * Stopwatch.GetElapsedTime(began).Ticks));
                }
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The job stands between two steps, and is saved as a finished one is.
        }

        if (job.Step != saved)
        {
            store?.Save(job, isDurable: false);
        }

        job.Rest();
    }
}
