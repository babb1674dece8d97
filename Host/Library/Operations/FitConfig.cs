using System.Text.Json;

namespace Poise.Hosting.Operations;

/// <summary><c>poise fit</c>: the experiment that a formula stands for, and the config that it leaves behind.</summary>
internal static class FitConfig
{
    /// <summary>Also that of an example, and the one that a command reads by default.</summary>
    public const string Name = "poise.json";

    public static SampleExperiment Experiment(string formula, string data, string? family)
    {
        var target = new PluginChoice("regression") { ["data"] = data, ["formula"] = formula };
        if (family is not null)
        {
            target["family"] = family;
        }

        return new() { Target = target };
    }

    public static string PathIn(string folder) => Path.Combine(folder, Name);

    /// <summary>Refuses a folder with a config other than the one that an earlier fit left there.</summary>
    public static void Protect(string folder)
    {
        if (File.Exists(PathIn(folder)) && !IsAsLeft(folder))
        {
            throw new InputException(
                PathIn(folder),
                "would be replaced by the fit's own config. Move it, or choose another folder with --out.");
        }
    }

    public static void Write(ExperimentResult result, string folder) =>
        AtomicFile.WriteText(PathIn(folder), result.ResolvedConfig + "\n");

    private static bool IsAsLeft(string folder)
    {
        try
        {
            return JsonNode.DeepEquals(
                JsonNode.Parse(File.ReadAllText(PathIn(folder))), ResultFiles.Read(folder)?["config"]);
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return false;
        }
    }
}
