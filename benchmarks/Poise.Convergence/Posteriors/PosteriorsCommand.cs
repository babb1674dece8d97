using MathNet.Numerics.Statistics;

namespace Poise.Convergence.Posteriors;

/// <summary>Whether known posteriors, as written and on defaults, converge to their references.</summary>
internal static class PosteriorsCommand
{
    // A run of this model takes minutes.
    private const string Slowest = "epidemic";
    private const int SeedsOfSlowest = 3;

    private static readonly string[] Headings =
    [
        "Model", "Runs", "Failed", "Reliable", "Seconds: median", "Largest R-hat", "ESS: median; least",
        "Divergences: median; most", "Largest error of a mean", "Largest error of an sd",
    ];

    public static async Task<int> RunAsync(string data, string[] words)
    {
        var arguments = new Arguments(words, "--seeds");
        var seeds = arguments.Seeds("1-20");
        var posteriors = arguments.Chosen(Posterior.All(data), posterior => posterior.Name);
        var references = Reference.Read(data);
        var runs = await Cores.RunAsync(
            from posterior in posteriors
            from seed in seeds.Take(posterior.Name == Slowest ? SeedsOfSlowest : seeds.Length)
            select (posterior, seed),
            each => PosteriorRun.OfAsync(each.posterior, each.seed, references[each.posterior.Name]));

        Markdown.PrintTable(Headings, runs.GroupBy(run => run.Name).Select(Row));
        Console.WriteLine($"{runs.Count(run => run.Outcome.HasFailed)} of {runs.Length} runs failed. "
            + "Errors are in combined standard errors, over the runs that did not fail.");
        return 0;
    }

    private static string[] Row(IGrouping<string, PosteriorRun> runs)
    {
        var outcomes = runs.Select(run => run.Outcome).ToList();
        var converged = runs.Where(run => !run.Outcome.HasFailed).ToList();
        double Median(Func<Outcome, double> figure) => outcomes.Select(figure).Median();
        return
        [
            $"`{runs.Key}`",
            $"{outcomes.Count}",
            $"{outcomes.Count - converged.Count}",
            $"{outcomes.Count(outcome => outcome.IsReliable)}",
            $"{Median(outcome => outcome.Seconds):F1}",
            $"{outcomes.Max(outcome => outcome.Rhat):F3}",
            $"{Median(outcome => outcome.Ess):N0}; {outcomes.Min(outcome => outcome.Ess):N0}",
            $"{Median(outcome => outcome.Divergences):N0}; {outcomes.Max(outcome => outcome.Divergences):N0}",
            $"{Discrepancy.Largest(converged.Select(run => run.Mean))}",
            $"{Discrepancy.Largest(converged.Select(run => run.StandardDeviation))}",
        ];
    }
}
