namespace Poise.Diagnostics;

/// <summary>Writes every observation's log likelihood at one draw. Several threads call it at once.</summary>
internal delegate void LogLikelihoodsAt(int draw, Span<double> logLikelihoods);

/// <summary>
/// Leave-one-out cross-validation by Pareto-smoothed importance sampling, without ever holding the matrix of draws by
/// observations. The result does not depend on the number of threads.
/// </summary>
internal sealed class LeaveOneOut(int observations, int draws, LogLikelihoodsAt evaluate)
{
    private const int ObservationsInJob = 512;

    public int Threads { get; init; } = 1;

    /// <summary>The most numbers kept for tails. More observations than fit are taken in several passes.</summary>
    public int MostStateValues { get; init; } = 12_000_000;

    /// <summary>The most log likelihoods that wait to be taken in.</summary>
    public int MostBatchValues { get; init; } = 6_000_000;

    private int StateLength => ImportanceRatios.StateLength(draws);

    /// <summary>Above this k, that many draws are too few for an observation's estimate to be trusted.</summary>
    public static double HighestReliableK(int draws) => Math.Min(0.7, 1 - (1 / Math.Log10(draws)));

    public PointwiseLoo[] Run(CancellationToken cancellation)
    {
        var results = new PointwiseLoo[observations];
        var width = Math.Clamp(MostStateValues / StateLength, 1, observations);
        var states = new double[width * StateLength];
        var batch = new double[Math.Clamp(MostBatchValues / width, 1, Math.Min(draws, 256)) * width];
        for (var first = 0; first < observations; first += width)
        {
            var part = results.AsMemory(first, Math.Min(width, observations - first));
            Array.Fill(states, double.NegativeInfinity);
            Gather(first, part.Length, states, batch, cancellation);
            ForEachObservation(
                part.Length,
                states,
                2 * StateLength,
                (i, ratios, scratch) => part.Span[i] = ratios.Finish(draws, scratch),
                cancellation);
        }

        return results;
    }

    private void Gather(int first, int width, double[] states, double[] batch, CancellationToken cancellation)
    {
        var buffers = new double[Threads][];
        var height = batch.Length / width;
        for (var start = 0; start < draws; start += height)
        {
            var count = Math.Min(height, draws - start);
            void Evaluate(int worker, int draw, CancellationToken _)
            {
                var all = buffers[worker] ??= new double[observations];
                evaluate(start + draw, all);
                Array.Copy(all, first, batch, draw * width, width);
            }

            void TakeIn(int i, ImportanceRatios ratios, Span<double> scratch)
            {
                for (var draw = 0; draw < count; draw++)
                {
                    scratch[draw] = batch[(draw * width) + i];
                }

                ratios.Add(scratch[..count]);
            }

            Workers.Run(count, width < ObservationsInJob ? 1 : Threads, Evaluate, cancellation);
            ForEachObservation(width, states, count, TakeIn, cancellation);
        }
    }

    private void ForEachObservation(
        int count,
        double[] states,
        int scratchLength,
        Action<int, ImportanceRatios, Span<double>> action,
        CancellationToken cancellation)
    {
        var length = StateLength;
        void Work(int worker, int job, CancellationToken _)
        {
            var scratch = new double[scratchLength];
            for (var i = job * ObservationsInJob; i < Math.Min(count, (job + 1) * ObservationsInJob); i++)
            {
                action(i, new(states.AsSpan(i * length, length)), scratch);
            }
        }

        Workers.Run((count + ObservationsInJob - 1) / ObservationsInJob, Threads, Work, cancellation);
    }
}
