using System.Text;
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
            throw new InputException(path, "there is no such config file. Check the path, or write an example with \"poise init\".");
        }

        if (file.Length > Limits.ConfigBytes)
        {
            throw new InputException(path, $"is larger than the limit of {Limits.ConfigBytes >> 20} MB for a config. Keep data in a CSV file.");
        }

        using var reader = TextFile.Inspect(file, encoding: null).Open();
        return FromJson(reader.ReadToEnd(), path, isOverride: false);
    }

    public static ConfigNode FromJson(string json, string place, bool isOverride)
    {
        try
        {
            var provider = new OrderedJsonProvider(new MemoryStream(Encoding.UTF8.GetBytes(json)));
            provider.Load();
            return FromPairs(provider.Pairs, place, isOverride);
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
            throw new InputException(place, $"a config is one JSON object that gives each key once. {error.Message}");
        }
    }

    public static ConfigNode FromSection(IConfiguration section) =>
        FromPairs(section.AsEnumerable(makePathsRelative: true).Reverse(), "the configuration", isOverride: false);

    private static ConfigNode FromPairs(IEnumerable<KeyValuePair<string, string?>> pairs, string place, bool isOverride)
    {
        var root = new ConfigNode();
        foreach (var (key, value) in pairs)
        {
            var parts = key.Split(ConfigurationPath.KeyDelimiter);
            if (parts.Length > Limits.ConfigNesting)
            {
                throw new InputException(place, $"nests deeper than the limit of {Limits.ConfigNesting} levels. Flatten it.");
            }

            var node = root;
            foreach (var part in parts[..^1])
            {
                node = node.Children.TryGetValue(part, out var child) ? child : node.Children[part] = new ConfigNode();
            }

            // A key can have both a value and children: "a" beside "a:b", which is an interaction's name.
            var leaf = new ConfigNode { Text = value, IsOverride = isOverride };
            foreach (var (name, child) in node[parts[^1]]?.Children ?? [])
            {
                leaf.Children[name] = child;
            }

            node.Children[parts[^1]] = leaf;
        }

        return root;
    }

    // Enumerating an IConfiguration sorts its keys, and takes time quadratic in their number.
    private sealed class OrderedJsonProvider(Stream json) : JsonStreamConfigurationProvider(new() { Stream = json })
    {
        public IEnumerable<KeyValuePair<string, string?>> Pairs => Data;
    }
}
