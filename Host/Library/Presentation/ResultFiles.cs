using System.Text.Json;
using Poise.Hosting.Running;

namespace Poise.Hosting.Presentation;

/// <summary>A file to write, by its path inside the output folder.</summary>
internal sealed record ResultFile(string Name, Action<Stream> Write)
{
    public static ResultFile Text(string name, Func<string> text) =>
        new(name, stream => stream.Write(AtomicFile.Utf8.GetBytes(text())));
}

/// <summary>The files of a result.</summary>
internal static class ResultFiles
{
    public const int FormatVersion = 1;
    public const string Results = "results.json", Draws = "draws.csv", Report = "report.html", Plots = "plots/";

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
    public static IReadOnlyList<ResultFile> Of(
        ExperimentResult result, ResultView view, Action<Stream>? draws, IEnumerable<ResultFile> large)
    {
        view = view with { Answer = [.. view.Answer], Figures = [.. view.Figures] };
        var figures = view.Answer.SelectMany(section => section.Figures).Concat(view.Figures);
        List<ResultFile> files =
        [
            .. draws is null ? [] : new[] { new ResultFile(Draws, draws) },
            .. large,
            .. view.Tables.Select(table => ResultFile.Text($"{table.Name}.csv", table.ToCsv)),
            .. figures.Select(figure => ResultFile.Text($"{Plots}{figure.Name}.svg", () => figure.Svg)),
            .. result is ShardResult ? [] : new[] { ResultFile.Text(Report, () => ReportPage.Of(result, view)) },
        ];
        return [.. files, ResultFile.Text(Results, () => Json.Text(Describe(result, view, files)) + "\n")];
    }

    private static JsonObject Describe(ExperimentResult result, ResultView view, List<ResultFile> files)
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
        foreach (var (key, value) in view.Keys)
        {
            json[key] = value;
        }

        json["config"] = config;
        json["plugins"] = Json.List(result.Plugins, plugin => new JsonObject
        {
            ["name"] = plugin.Name,
            ["assembly"] = plugin.Assembly,
            ["version"] = plugin.Version,
            ["checksum"] = plugin.Checksum,
        });
        json["files"] = Json.List(files, file => file.Name);
        return json;
    }
}
