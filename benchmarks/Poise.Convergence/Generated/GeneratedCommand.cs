using Poise.Convergence.Kinds;

namespace Poise.Convergence.Generated;

/// <summary>Whether models with simulated data converge, and cover their true values when they say so.</summary>
internal static class GeneratedCommand
{
    public static async Task<int> RunAsync(string[] words)
    {
        var arguments = new Arguments(words, "--half", "--runs", "--first-seed", "--most-failures", "--iterations");
        var kinds = arguments.Chosen(KindsOf(arguments.Text("--half")), kind => kind.Name);
        var (count, firstSeed) = (arguments.Number("--runs") ?? 1000, arguments.Number("--first-seed") ?? 1);
        var (iterations, mostFailures) = (arguments.Number("--iterations"), arguments.Number("--most-failures"));
        var runs = await Cores.RunAsync(
            Enumerable.Range(firstSeed, count),
            seed => GeneratedRun.OfAsync(kinds[seed % kinds.Count], seed, iterations, inFull: count == 1));

        Tally.Print(runs);
        var failed = Array.FindAll(runs, run => run.Outcome.HasFailed);
        Console.WriteLine($"{failed.Length} of {count} runs failed.");
        foreach (var run in failed)
        {
            Console.WriteLine($"  {run.Command}  # R-hat {run.Outcome.Rhat:F2}; {run.Study}");
        }

        return failed.Length > mostFailures ? 1 : 0;
    }

    private static IReadOnlyList<Kind> KindsOf(string? half) => half switch
    {
        null => Kind.All,
        Kind.Develop or Kind.HeldOut => [.. Kind.All.Where(kind => kind.Half == half)],
        _ => throw new UsageException($"The halves are {Kind.Develop} and {Kind.HeldOut}."),
    };
}
