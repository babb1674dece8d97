namespace Poise.Convergence.Running;

/// <summary>Spreads runs over the processors, one on each.</summary>
internal static class Cores
{
    /// <summary>Prints each run as it ends, and returns them in the order of their cases.</summary>
    public static async Task<TRun[]> RunAsync<TCase, TRun>(IEnumerable<TCase> cases, Func<TCase, Task<TRun>> run)
    {
        TCase[] all = [.. cases];
        var runs = new TRun[all.Length];
        await Parallel.ForAsync(0, all.Length, async (i, _) =>
        {
            runs[i] = await run(all[i]);
            Console.WriteLine(runs[i]);
        });
        return runs;
    }
}
