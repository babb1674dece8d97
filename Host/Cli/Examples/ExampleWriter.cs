using System.Text.Json.Nodes;
using Poise.Hosting.Files;

namespace Poise.Cli.Examples;

/// <summary>
/// <c>poise init</c>: writes one of the configs that ship inside this assembly, with its script, its data, their
/// terms and the schema. They ship here, so that an app that embeds the host holds no data under the GPL.
/// </summary>
internal static class ExampleWriter
{
    public const string DefaultExample = "titanic";

    private const string SchemaName = "poise.schema.json", Prefix = "examples/", DataPrefix = "data/", Paper = "paper/";
    private const string ScriptPrefix = "scripts/";

    private static readonly string[] Terms = [$"{DataPrefix}README.md", $"{DataPrefix}GPL-2.txt"];

    public static IEnumerable<string> Names => typeof(ExampleWriter).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .Select(name => Path.ChangeExtension(name[Prefix.Length..], null))
        .OrderBy(name => name.StartsWith(Paper, StringComparison.Ordinal)).ThenBy(name => name, StringComparer.Ordinal);

    private static IEnumerable<string> Scripts => typeof(ExampleWriter).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ScriptPrefix, StringComparison.Ordinal))
        .Select(name => name[ScriptPrefix.Length..]);

    /// <summary>Returns the files written. It writes none if that would replace a file with other content.</summary>
    public static IReadOnlyList<string> Write(string example, string folder, JsonObject schema)
    {
        var config = Names.FirstOrDefault(name => name == example || name == Paper + example) is { } known
            ? Read($"{Prefix}{known}.json").Replace($"../{SchemaName}", SchemaName, StringComparison.Ordinal)
            : throw new InputException("", $"There is no example \"{example}\". {Wording.Suggest(example, Names)}");
        var data = typeof(ExampleWriter).Assembly.GetManifestResourceNames()
            .Where(
                name => name.StartsWith(DataPrefix, StringComparison.Ordinal)
                    && config.Contains(name, StringComparison.Ordinal)).ToList();
        List<(string Name, string Text)> files =
        [
            (FitConfig.Name, config),
            .. Scripts.Where(name => config.Contains($"\"{name}\"", StringComparison.Ordinal))
                .Select(name => (name, Read(ScriptPrefix + name))),
            .. data.Concat(data.Count > 0 ? Terms : []).Select(name => (name, Read(name))),
        ];
        files = files.ConvertAll(file => (Path.Combine(folder, file.Name), file.Text));
        if (files.Find(file => File.Exists(file.Name) && File.ReadAllText(file.Name) != file.Text).Name is { } taken)
        {
            throw new InputException(
                taken, "already exists, and was left as it is. Write the example elsewhere with --out.");
        }

        files.Add((Path.Combine(folder, SchemaName), Json.Text(schema) + "\n"));
        files.ForEach(file => AtomicFile.WriteText(file.Name, file.Text));
        return files.ConvertAll(file => file.Name);
    }

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(ExampleWriter).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
