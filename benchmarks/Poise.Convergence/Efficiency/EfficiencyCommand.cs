using MathNet.Numerics.Statistics;
using Poise.Convergence.Posteriors;

namespace Poise.Convergence.Efficiency;

/// <summary>Effective draws per evaluation on the first eight models, the search and warm-up included.</summary>
internal static class EfficiencyCommand
{
    public static async Task<int> RunAsync(string data, string[] words)
    {
        var arguments = new Arguments(words, "--seeds");
        var seeds = arguments.Seeds("1-10");
        var names = arguments.Chosen([.. Posterior.FirstEight.Keys], name => name);
        var runs = await Cores.RunAsync(
            from name in names from seed in seeds select (name, seed),
            each => EfficiencyRun.OfAsync(each.name, data, each.seed));

        var models = runs.GroupBy(run => run.Name).ToList();
        Markdown.PrintTable(
            ["Model", "ESS per 1,000 evaluations: median", "Range", "ESS: median", "Evaluations: median"],
            models.Select(Row));
        Console.WriteLine($"The geometric mean of the medians is {models.Select(Median).GeometricMean():G4}.");
        return 0;
    }

    private static double Median(IEnumerable<EfficiencyRun> runs) => runs.Select(run => run.EssPerThousand).Median();

    private static string[] Row(IGrouping<string, EfficiencyRun> runs) =>
    [
        $"`{runs.Key}`",
        $"{Median(runs):G4}",
        $"{runs.Min(run => run.EssPerThousand):G3} to {runs.Max(run => run.EssPerThousand):G3}",
        $"{runs.Select(run => run.Ess).Median():N0}",
        $"{runs.Select(run => (double)run.Evaluations).Median():N0}",
    ];
}
