using System.Runtime.ExceptionServices;

namespace Poise;

/// <summary>
/// Runs long jobs on threads of their own, taking them in order. <see cref="Parallel"/> would hold thread-pool threads
/// for hours, starving an app that embeds the host, and would not stop the other jobs when one fails.
/// </summary>
internal static class Workers
{
    /// <summary>
    /// Returns once every thread has stopped. The first failure cancels the rest, and is then thrown.
    /// </summary>
    /// <param name="jobs">How many jobs there are.</param>
    /// <param name="threads">The most that run at once.</param>
    /// <param name="work">Takes the thread's index, the job's index, and the token to obey.</param>
    /// <param name="cancellation">Stops all jobs.</param>
    public static void Run(
        int jobs, int threads, Action<int, int, CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        void Work(int worker)
        {
            try
            {
                for (int job; !stop.IsCancellationRequested && (job = Interlocked.Increment(ref next)) < jobs;)
                {
                    work(worker, job, stop.Token);
                }
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // The cause is reported below.
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }

        var others = Enumerable.Range(1, Math.Max(0, Math.Min(threads, jobs) - 1))
            .Select(worker => new Thread(() => Work(worker)) { IsBackground = true }).ToList();
        others.ForEach(thread => thread.Start());
        Work(0);
        others.ForEach(thread => thread.Join());
        failure?.Throw();
        cancellation.ThrowIfCancellationRequested();
    }
}
