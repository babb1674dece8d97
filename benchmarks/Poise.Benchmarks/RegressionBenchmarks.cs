using System.Globalization;
using MathNet.Numerics.Statistics;

namespace Poise.Benchmarks;

/// <summary>
/// <c>poise fit</c> as a whole process beside rstanarm's fitting call, both on defaults and one thread.
/// </summary>
internal static class RegressionBenchmarks
{
    private const string Peer = "benchmarks/peers/regressions.R";

    public static void Multilevel()
    {
        Bench.Run("Rscript", Peer, "data", Bench.Folder);
        double[] ratios =
        [
            Compare("sleepstudy", "Reaction ~ Days + (Days | Subject)", "gaussian", seeds: 3),
            Compare("VerbAgg", "r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)", "binomial", seeds: 3),
            Compare("InstEval", "y ~ service + (1 | s) + (1 | d)", "gaussian", seeds: 3),
        ];
        Console.WriteLine($"  geometric mean: {ratios.GeometricMean():G3}x");
    }

    public static void Logistic()
    {
        Bench.Run("Rscript", Peer, "data", Bench.Folder);
        Compare("logistic", "y ~ .", "binomial", seeds: 1);
    }

    // rstanarm takes minutes, so it runs once.
    private static double Compare(string data, string formula, string family, int seeds)
    {
        var file = $"{Bench.Folder}/{data}.csv";
        var peer =
            Array.ConvertAll(Bench.Run("Rscript", Peer, "fit", formula, file, family).Output.Trim().Split(' '), Number);
        Console.WriteLine($"  {data}, rstanarm: ESS {peer[0]:N0} in {peer[1]:F1} s");
        double[] rates = [.. Enumerable.Range(1, seeds).Select(seed => Fit(formula, file, family, seed))];
        Bench.Print($"{data}, over rstanarm", rates, [.. rates.Select(_ => peer[0] / peer[1])], "ESS/s");
        return rates.Median() / (peer[0] / peer[1]);
    }

    private static double Fit(string formula, string file, string family, int seed)
    {
        const string Results = $"{Bench.Results}-fit";
        string[] options = [$"--set=seed={seed}", "--threads=1", "--quiet", "--overwrite", "--out", Results];
        var run = Bench.Run(Bench.Executable, ["fit", formula, file, "--family", family, .. options]);

        // The summary ends in the bulk and the tail ESS.
        var ess = File.ReadLines($"{Results}/summary.csv").Skip(1).SelectMany(line => line.Split(',')[^2..])
            .Min(Number);
        Console.WriteLine($"  seed {seed}, Poise: ESS {ess:N0} in {run.Seconds:F1} s and {run.PeakMegabytes:N0} MB");
        return ess / run.Seconds;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
