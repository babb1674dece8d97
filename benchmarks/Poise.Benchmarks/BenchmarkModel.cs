using System.Globalization;
using System.Text.Json;

namespace Poise.Benchmarks;

/// <summary>One of the eight models, as a script for Poise and a program for Stan.</summary>
/// <param name="Name">The name of both files.</param>
/// <param name="Data">Its data, in Stan's JSON layout.</param>
/// <param name="Variables">The variables whose ESS counts.</param>
internal sealed record BenchmarkModel(string Name, string Data, string[] Variables)
{
    public const string Folder = "benchmarks/models";

    private const string Config = $"../{Folder}/poise";

    public string Source { get; init; } = Path.GetFullPath($"{Folder}/{Name}.csx");

    /// <param name="data">The folder that has NAME.json for each.</param>
    public static List<BenchmarkModel> All(string data) =>
    [
        .. JsonSerializer.Deserialize<Dictionary<string, string[]>>(File.ReadAllText($"{Folder}/variables.json"))!
            .Select(model => new BenchmarkModel(model.Key, Path.Combine(data, $"{model.Key}.json"), model.Value)),
    ];

    public Timing Poise(Setup setup, params string[] settings) =>
        setup.Poise(Config, [$"target.source={Source}", $"target.data={Data}", .. settings]);

    /// <summary>A whole run of a script that is not in the cache.</summary>
    public Timing PoiseAfterEdit(Setup setup, params string[] settings)
    {
        var edited = Path.GetFullPath($"{Bench.Folder}/{Name}.csx");
        File.WriteAllText(edited, $"{File.ReadAllText(Source)}// {Guid.NewGuid()}\n");
        return (this with { Source = edited }).Poise(setup, settings);
    }

    /// <summary>The smallest bulk or tail ESS of Poise's last run.</summary>
    public double LastEss()
    {
        var summary = Table(File.ReadAllText($"{Bench.Results}/summary.csv"));
        var rows = Variables.Select(variable => summary.Single(row => row["variable"] == variable));
        return rows.Min(row => Math.Min(Number(row["ess_bulk"]), Number(row["ess_tail"])));
    }

    /// <summary>The columns that stan.R prints for a task.</summary>
    public Dictionary<string, double[]> Stan(string task, params int[] numbers)
    {
        string[] arguments = ["benchmarks/peers/stan.R", Name, Data, $"{Bench.Folder}/stan", task];
        var output = Setup.OneCore.Run("Rscript", [.. arguments, .. numbers.Select(number => $"{number}")]).Output;
        var rows = Table(output[output.IndexOf("model,", StringComparison.Ordinal)..]);
        return rows[0].Keys.Skip(1).ToDictionary(
            column => column, column => rows.Select(row => Number(row[column])).ToArray());
    }

    private static List<Dictionary<string, string>> Table(string csv)
    {
        var lines = csv.Trim().Split('\n').Select(line => line.Trim().Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
