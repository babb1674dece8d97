using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Configuration.Json;
using Poise.Hosting.Data;

namespace Poise.Hosting.Config;

/// <summary>Turns a JSON file, a JSON text or a configuration section into a <see cref="ConfigNode"/>.</summary>
internal static class ConfigReader
{
    public static ConfigNode FromFile(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            throw new InputException(
                path, "there is no such config file. Check the path, or write an example with \"poise init\".");
        }

        if (file.Length > Limits.ConfigBytes)
        {
            throw new InputException(
                path,
                $"is larger than the limit of {Limits.ConfigBytes >> 20} MB for a config. Keep data in a CSV file.");
        }

        using var reader = TextFile.Inspect(file, encoding: null).Open();
        return FromJson(reader.ReadToEnd(), path, isOverride: false);
    }

    public static ConfigNode FromJson(string json, string place, bool isOverride)
    {
        var aliases = new KeyAliases();
        Leaf ToLeaf(KeyValuePair<string, string?> pair)
        {
            var parts = pair.Key.Split(ConfigurationPath.KeyDelimiter);
            var isEmpty = parts[^1] == KeyAliases.EmptyMark;
            var path = Array.ConvertAll(isEmpty ? parts[..^1] : parts, aliases.KeyOf);
            RequireDepth(path.Sum(Levels), place);
            return new(path, isEmpty ? null : new() { Text = pair.Value, IsOverride = isOverride });
        }

        try
        {
            var provider = new OrderedJsonProvider(aliases.Substitute(json));
            provider.Load();
            return Gather(provider.Pairs.Select(ToLeaf), depth: 0);
        }
        catch (JsonException error)
        {
            var reason = error.Message.Split(" LineNumber:")[0];
            var hint = json.AsSpan().ContainsAny('“', '”') ? " Replace curly quotes by straight ones." : "";
            throw new InputException(
                $"{place}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}",
                $"this is not valid JSON. {reason}{hint}");
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw new InputException(
                place, $"a config is one JSON object that gives each key once. {aliases.Restore(error.Message)}");
        }
    }

    /// <summary>
    /// A section's keys are whole paths, and stay so until an option's shape says where a name begins.
    /// </summary>
    public static ConfigNode FromSection(IConfiguration section)
    {
        var pairs = section.AsEnumerable(makePathsRelative: true).Reverse().ToList();
        var parents = pairs.Select(pair => ConfigurationPath.GetParentPath(pair.Key))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        pairs.ForEach(pair => RequireDepth(Levels(pair.Key), "the configuration"));
        return ConfigNode.Of(
            from pair in pairs
            where pair.Value is not null || !parents.Contains(pair.Key)
            let node = new ConfigNode { Text = pair.Value, MayBeEmptyObject = pair.Value is null }
            select KeyValuePair.Create(pair.Key, node));
    }

    private static int Levels(string key) => 1 + key.AsSpan().Count(ConfigurationPath.KeyDelimiter);

    private static void RequireDepth(int levels, string place)
    {
        if (levels > Limits.ConfigNesting)
        {
            throw new InputException(
                place, $"nests deeper than the limit of {Limits.ConfigNesting} levels. Flatten it.");
        }
    }

    /// <summary>
    /// The object that some values make, whose paths agree in their first <paramref name="depth"/> keys.
    /// </summary>
    private static ConfigNode Gather(IEnumerable<Leaf> leaves, int depth)
    {
        bool IsValue(Leaf leaf) => leaf.Value is not null && leaf.Path.Length == depth + 1;
        List<KeyValuePair<string, ConfigNode>> members = [];
        var inside = leaves.Where(leaf => leaf.Path.Length > depth);
        foreach (var same in inside.GroupBy(leaf => leaf.Path[depth]))
        {
            var (values, deeper) = (same.Where(IsValue), same.Where(leaf => !IsValue(leaf)));
            members.AddRange(values.Select(leaf => KeyValuePair.Create(same.Key, leaf.Value!)));
            if (deeper.Any())
            {
                members.Add(new(same.Key, Gather(deeper, depth + 1)));
            }
        }

        return ConfigNode.Of(members);
    }

    /// <summary>A value at the end of a path; without one, an empty object.</summary>
    private sealed record Leaf(string[] Path, ConfigNode? Value);

    // Enumerating an IConfiguration sorts its keys, and takes time quadratic in their number.
    private sealed class OrderedJsonProvider(Stream json) : JsonStreamConfigurationProvider(new() { Stream = json })
    {
        public IEnumerable<KeyValuePair<string, string?>> Pairs => Data;
    }
}
