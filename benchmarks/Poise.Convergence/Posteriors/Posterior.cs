using System.Text.Json;

namespace Poise.Convergence.Posteriors;

/// <summary>A model with its data, as a config and what to set in it.</summary>
internal sealed record Posterior(string Name, string Config, string[] Overrides)
{
    private static readonly string Scripts = Path.Combine(AppContext.BaseDirectory, "models");

    /// <summary>The first eight models, each with the variables whose ESS counts towards its efficiency.</summary>
    public static Dictionary<string, string[]> FirstEight { get; } =
        JsonSerializer.Deserialize<Dictionary<string, string[]>>(File.ReadAllText($"{Scripts}/variables.json"))!;

    public static string ScriptOf(string name) => Path.Combine(Scripts, $"{name}.csx");

    public static string DataOf(string name, string data) => Path.Combine(Folder(data, "models"), $"{name}.json");

    public static List<Posterior> All(string data)
    {
        Posterior Own(string name) => new(
            name, $"{Scripts}/poise.json", [$"target.source={ScriptOf(name)}", $"target.data={DataOf(name, data)}"]);
        Posterior Given(string script) =>
            new(Path.GetFileNameWithoutExtension(script), Path.ChangeExtension(script, "json"), []);
        var scripts = Directory.GetFiles(Folder(data, "posteriors"), "*.csx").Order();
        return [.. FirstEight.Keys.Select(Own), .. scripts.Select(Given)];
    }

    private static string Folder(string data, string name)
    {
        var folder = Path.GetFullPath(Path.Combine(data, "data", name));
        return Directory.Exists(folder) ? folder : throw new UsageException($"There is no folder {folder}.");
    }
}
