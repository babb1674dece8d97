using System.Text.Json;
using System.Text.Json.Nodes;
using Poise.Hosting.Config;
using Poise.Hosting.Execution;
using Poise.Hosting.Reporting;

namespace Poise.Hosting.Output;

/// <summary>A file to write, by its path inside the output folder.</summary>
internal sealed record ResultFile(string Name, Action<Stream> Write)
{
    public static ResultFile Text(string name, Func<string> text) => new(name, stream => stream.Write(AtomicFile.Utf8.GetBytes(text())));
}

/// <summary>The files of a result.</summary>
internal static class ResultFiles
{
    public const int FormatVersion = 1;
    public const string Results = "results.json", Draws = "draws.csv", Report = "report.html", Plots = "plots/";

    /// <summary>Every name that a result may use at the top of its folder.</summary>
    public static IReadOnlyList<string> Names { get; } =
        [
            Results, Draws, Report, "summary.csv", "chains.csv", "cost.csv", "scaling.csv", "curves.csv", "sweep.csv", "optimum.csv",
            "diffusion.csv", "autocorrelation.csv",
        ];

    public static bool IsOwnName(string name) => Names.Contains(name) || name == $"{Plots}{Path.GetFileNameWithoutExtension(name)}.svg";

    /// <summary>A folder's <c>results.json</c>, or null if it has none that can be read.</summary>
    public static JsonObject? Read(string folder)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(Path.Combine(folder, Results))) as JsonObject;
        }
        catch (Exception error) when (error is JsonException or IOException)
        {
            return null;
        }
    }

    /// <summary><c>results.json</c> comes last, so that a folder which has it is complete.</summary>
    public static IReadOnlyList<ResultFile> Of(ExperimentResult result, Action<Stream>? draws)
    {
        var tables = ResultTables.Of(result);
        var figures = Figure.Of(result);
        List<ResultFile> files =
        [
            .. draws is null ? [] : new[] { new ResultFile(Draws, draws) },
            .. tables.Select(table => ResultFile.Text($"{table.Name}.csv", table.ToCsv)),
            .. figures.Select(figure => ResultFile.Text($"{Plots}{figure.Name}.svg", () => figure.Svg)),
            .. result is ShardResult ? [] : new[] { ResultFile.Text(Report, () => ReportPage.Of(result, tables, figures)) },
        ];
        return [.. files, ResultFile.Text(Results, () => Json.Text(Describe(result, files)) + "\n")];
    }

    private static JsonObject Describe(ExperimentResult result, List<ResultFile> files)
    {
        var config = JsonNode.Parse(result.ResolvedConfig)!;
        var json = new JsonObject
        {
            ["formatVersion"] = FormatVersion,
            ["poiseVersion"] = typeof(ResultFiles).Assembly.GetName().Version!.ToString(3),
            ["kind"] = config["kind"]!.DeepClone(),
            ["seed"] = config["seed"]?.DeepClone(),
            ["conclusion"] = result.Conclusion,
            ["warnings"] = Json.List(result.Warnings, warning => warning),
            ["notes"] = Json.List(result.Notes, note => note),
        };
        foreach (var (key, value) in Figures(result))
        {
            json[key] = value;
        }

        json["config"] = config;
        json["plugins"] = Json.List(
            result.Plugins,
            plugin => new JsonObject { ["name"] = plugin.Name, ["assembly"] = plugin.Assembly, ["version"] = plugin.Version, ["checksum"] = plugin.Checksum });
        json["files"] = Json.List(files, file => file.Name);
        return json;
    }

    private static IEnumerable<(string Key, JsonNode? Value)> Figures(ExperimentResult result)
    {
        if (result is SampleResult sample)
        {
            static JsonObject Counts(CountSummary counts) =>
                new() { ["mean"] = Json.Number(counts.Mean), ["percentile99"] = counts.Percentile99, ["maximum"] = counts.Maximum };
            yield return ("iterations", sample.Iterations);
            yield return ("acceptanceRate", sample.AcceptanceRate);
            yield return ("targetAcceptanceRate", Json.Number(sample.TargetAcceptanceRate));
            yield return ("divergences", sample.Chains.Sum(chain => chain.Divergences));
            yield return ("invalidProposals", sample.Chains.Sum(chain => chain.InvalidProposals));
            yield return ("cost", sample.Cost is not { } cost ? null : new JsonObject
            {
                ["rounds"] = Counts(cost.Rounds),
                ["flips"] = Counts(cost.Flips),
                ["essPerFlip"] = Json.Number(cost.EssPerFlip),
            });
        }

        if (result is DrawsResult { Summary: var summary })
        {
            yield return ("multivariateEss", Json.Number(summary.MultivariateEss));
            yield return ("requiredEss", Json.Number(summary.RequiredEss));
            yield return ("precision", summary.Precision);
            yield return ("alpha", summary.Alpha);
        }

        if (((result as ScalingResult)?.Information ?? (result as DiffusionResult)?.Information) is { } information)
        {
            yield return ("information", information);
        }
    }
}
