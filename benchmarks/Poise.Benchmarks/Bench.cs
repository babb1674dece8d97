using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;

namespace Poise.Benchmarks;

/// <summary>A finished process.</summary>
internal sealed record Timing(double Seconds, double PeakMegabytes, string Output)
{
    public double FirstNumber => double.Parse(Output.Trim().Split(' ')[0], CultureInfo.InvariantCulture);
}

/// <summary>Builds the programs, times them, and prints ratios.</summary>
internal sealed class Bench
{
    public const string Folder = "artifacts/benchmarks";
    public const string Executable = $"{Folder}/poise/poise", Results = $"{Folder}/results";

    public int Rounds { get; init; } = 5;

    public static void Build()
    {
        Run("dotnet", "publish", "Host/Cli", "-o", $"{Folder}/poise");
        Run("dotnet", "publish", "benchmarks/Empty", "-o", $"{Folder}/empty");
        Run("dotnet", "publish", "benchmarks/DroppedIn", "-o", $"{Folder}/plugin");
        Run("g++", "-O3", "-march=native", "benchmarks/peers/gaussian.cpp", "-o", $"{Folder}/gaussian");
    }

    public static Timing Run(string program, params string[] arguments)
    {
        var watch = Stopwatch.StartNew();
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peak = 0L;
        while (!process.WaitForExit(50))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the wait and the look.
            }
        }

        var seconds = watch.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new(seconds, peak / 1e6, output.Result)
            : throw new InvalidOperationException($"{program} failed: {error.Result}{output.Result}");
    }

    /// <summary>The smallest bulk or tail ESS of the last run, which are the summary's last two columns.</summary>
    public static double LastEss() => File.ReadLines($"{Results}/summary.csv").Skip(1)
        .SelectMany(line => line.Split(',')[^2..]).Min(cell => double.Parse(cell, CultureInfo.InvariantCulture));

    /// <summary>Prints a ratio, and returns its median.</summary>
    public static double Print(string what, double[] ours, double[] theirs, string unit)
    {
        var ratios = ours.Zip(theirs, (a, b) => a / b).ToArray();
        Console.WriteLine(
            $"  {what}: {ratios.Median():G3}x ({ratios.Min():G3} to {ratios.Max():G3}); "
            + $"{Figure(ours.Median())} over {Figure(theirs.Median())} {unit}");
        return ratios.Median();
    }

    /// <summary>
    /// Prints the geometric mean and the least of some cases' ratios, which each has one for each label.
    /// </summary>
    public static void PrintMeans(IEnumerable<string> labels, IReadOnlyList<double[]> cases)
    {
        foreach (var (i, label) in labels.Index())
        {
            double[] ratios = [.. cases.Select(each => each[i])];
            Console.WriteLine($"  {label}: geometric mean {ratios.GeometricMean():G3}x; least {ratios.Min():G3}x");
        }
    }

    /// <summary>
    /// Takes each measure in turn, round after round, so that a machine whose speed drifts treats them alike.
    /// </summary>
    public double[][] Interleaved(params Func<double>[] measures)
    {
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(measures, measure => measure())).ToList();
        return [.. measures.Select((_, i) => rounds.Select(round => round[i]).ToArray())];
    }

    private static string Figure(double value) =>
        value.ToString(value >= 1000 ? "N0" : "G3", CultureInfo.InvariantCulture);
}
