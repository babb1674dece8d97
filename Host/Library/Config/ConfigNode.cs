using System.Globalization;

namespace Poise.Hosting.Config;

/// <summary>
/// A config as a tree. Like <c>IConfiguration</c> it knows every scalar as text, and a list as children numbered from 0;
/// unlike it, it keeps the file's order, and a value that is set replaces the old one whole.
/// </summary>
internal sealed class ConfigNode
{
    private OrderedDictionary<string, ConfigNode>? _children;

    public string? Text { get; init; }

    /// <summary>A plugin or data source that an embedding app made itself.</summary>
    public object? Instance { get; init; }

    /// <summary>True for a value from <c>--set</c>.</summary>
    public bool IsOverride { get; init; }

    public OrderedDictionary<string, ConfigNode> Children => _children ??= new(StringComparer.OrdinalIgnoreCase);

    public bool HasChildren => _children is { Count: > 0 };

    /// <summary>JSON's null, or an empty object.</summary>
    public bool IsUnset => Text is null && Instance is null && !HasChildren;

    public bool IsList => HasChildren && Children.Keys.All(key => IndexOf(key) < Children.Count);

    public IEnumerable<ConfigNode> Items => Children.OrderBy(child => IndexOf(child.Key)).Select(child => child.Value);

    /// <summary>What messages call it.</summary>
    public string Shown => Text is not null ? $"\"{(Text.Length > 60 ? Text[..60] + "…" : Text)}\"" : IsList ? "a list" : IsUnset ? "null" : "an object";

    public ConfigNode? this[string key] => _children?.GetValueOrDefault(key) is { IsUnset: false } child ? child : null;

    public static int? IndexOf(string key) => int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : null;

    public static ConfigNode Of(IEnumerable<KeyValuePair<string, ConfigNode>> members)
    {
        var node = new ConfigNode();
        foreach (var (key, value) in members)
        {
            node.Children[key] = value;
        }

        return node;
    }

    /// <summary>An empty list is the empty text, as it is in <c>IConfiguration</c>.</summary>
    public static ConfigNode List(IEnumerable<ConfigNode> items) =>
        Of(items.Select((item, i) => KeyValuePair.Create(i.ToString(CultureInfo.InvariantCulture), item))) is { HasChildren: true } list
            ? list
            : new() { Text = "" };

    public static ConfigNode Number(double value) => new() { Text = value.ToString("R", CultureInfo.InvariantCulture) };

    /// <summary>A copy with one member replaced.</summary>
    public ConfigNode With(string key, ConfigNode value)
    {
        var copy = Of(Children);
        copy.Children[key] = value;
        return copy;
    }
}
