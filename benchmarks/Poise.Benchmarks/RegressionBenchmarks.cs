using System.Globalization;
using MathNet.Numerics.Statistics;

namespace Poise.Benchmarks;

/// <summary>
/// <c>poise fit</c> as a whole process beside rstanarm's fitting call, both on defaults and one thread.
/// </summary>
internal static class RegressionBenchmarks
{
    private const string Peer = "benchmarks/peers/regressions.R";

    private static readonly int[] Seeds = [1, 2, 3];

    public static void Multilevel()
    {
        Bench.Run("Rscript", Peer, "data", Bench.Folder);
        double[][] ratios =
        [
            Compare("sleepstudy", "Reaction ~ Days + (Days | Subject)", "gaussian"),
            Compare("VerbAgg", "r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)", "binomial"),
            Compare("InstEval", "y ~ service + (1 | s) + (1 | d)", "gaussian"),
        ];
        Bench.PrintMeans(Setup.All.Select(setup => setup.Name), ratios);
    }

    public static void Logistic()
    {
        Bench.Run("Rscript", Peer, "data", Bench.Folder);
        Compare("logistic", "y ~ .", "binomial");
    }

    /// <summary>A simulated multilevel regression, and then ten times its rows, its groups and its draws.</summary>
    public static void Growth()
    {
        const int Rows = 20_000, Groups = 100, Draws = 1000;
        var usual = Grown(Rows, Groups, Draws);
        (string, Timing[])[] grown =
        [
            ("rows", Grown(10 * Rows, Groups, Draws)),
            ("groups", Grown(Rows, 10 * Groups, Draws)),
            ("draws", Grown(Rows, Groups, 10 * Draws)),
        ];
        foreach (var (what, runs) in grown)
        {
            void Compare(string label, Func<Timing, double> measure, string unit) =>
                Bench.Print(label, [.. runs.Select(measure)], [.. usual.Select(measure)], unit);
            Compare($"ten times the {what}", run => run.Seconds, "s");
            Compare("its peak memory", run => run.PeakMegabytes, "MB");
        }
    }

    // rstanarm takes minutes, so it runs once.
    private static double[] Compare(string data, string formula, string family)
    {
        var file = $"{Bench.Folder}/{data}.csv";
        var peer = Setup.OneCore.Run("Rscript", Peer, "fit", formula, file, family).Output.Trim().Split(' ')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToList();
        Console.WriteLine($"  {data}, rstanarm: ESS {peer[0]:N0} in {peer[1]:F1} s");
        return Array.ConvertAll(Setup.All, setup =>
        {
            var runs = Seeds.Select(seed => setup.Command(["fit", formula, file, "--family", family], $"seed={seed}"))
                .Select(run => (run.Seconds, Ess: Bench.LastEss())).ToList();
            var (ess, time) = (runs.Select(run => run.Ess).Median(), runs.Select(run => run.Seconds).Median());
            return Bench.Print(
                $"{data}, {setup.Name} (ESS {ess:N0} in {time:G3} s)",
                [.. runs.Select(run => run.Ess / run.Seconds)],
                [.. runs.Select(_ => peer[0] / peer[1])],
                "ESS/s");
        });
    }

    private static Timing[] Grown(int rows, int groups, int draws)
    {
        const string Data = $"{Bench.Folder}/grown.csv";
        var random = new RandomSource(1);
        double[] effects = [.. Enumerable.Range(0, groups).Select(_ => random.NextNormal())];
        string Row(int i)
        {
            var (x, group) = (random.NextNormal(), (int)(random.NextUniform() * groups));
            var y = x + effects[group] + random.NextNormal();
            return string.Create(CultureInfo.InvariantCulture, $"{y:F4},{x:F4},g{group}");
        }

        File.WriteAllLines(Data, Enumerable.Range(0, rows).Select(Row).Prepend("y,x,g"));
        string[] fit = ["fit", "y ~ x + (1 | g)", Data];
        return [.. Seeds.Select(seed => Setup.OneCore.Command(fit, $"seed={seed}", $"iterations={draws}"))];
    }
}
