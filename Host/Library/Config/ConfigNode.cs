using System.Globalization;

namespace Poise.Hosting.Config;

/// <summary>
/// A config as a tree. Like <c>IConfiguration</c> it knows every scalar as text, and a list as children numbered from
/// 0. Only an option's shape knows whose an object's keys are, so an object can be read in two ways: as
/// <see cref="Children"/> where they are Poise's, and through <see cref="NamedValues"/> where they are the user's.
/// </summary>
internal sealed class ConfigNode
{
    private const int LongestShown = 60;

    private OrderedDictionary<string, ConfigNode>? _children;

    public string? Text { get; init; }

    /// <summary>A plugin or data source that an embedding app made itself.</summary>
    public object? Instance { get; init; }

    /// <summary>True for a value from <c>--set</c>.</summary>
    public bool IsOverride { get; init; }

    public bool IsEmptyObject { get; private init; }

    /// <summary>True for a null in a configuration section, which is also what <c>{}</c> has become there.</summary>
    public bool MayBeEmptyObject { get; init; }

    /// <summary>Why it cannot be used. It is reported only if the tree is read in the way that leads here.</summary>
    public Problem? Fault { get; init; }

    /// <summary>An object's members, with their keys as written.</summary>
    public IReadOnlyList<KeyValuePair<string, ConfigNode>> Members { get; private init; } = [];

    /// <summary>What <c>--set</c> has changed below it, in order.</summary>
    public IReadOnlyList<ConfigOverride> Overrides { get; private init; } = [];

    /// <summary>
    /// Its members as options: keys are in any case, <c>a:b</c> is a path, and overrides are applied.
    /// </summary>
    public OrderedDictionary<string, ConfigNode> Children => _children ??= OptionKeys.Fold(Members);

    public bool HasChildren => Members.Count + Overrides.Count > 0;

    /// <summary>JSON's null, or an empty object.</summary>
    public bool IsUnset => Text is null && Instance is null && Fault is null && !HasChildren;

    public bool IsList => HasChildren && Children.Keys.All(key => IndexOf(key) < Children.Count);

    public IEnumerable<ConfigNode> Items =>
        Children.OrderBy(child => IndexOf(child.Key)).Select(child => child.Value.Checked());

    /// <summary>What messages call it.</summary>
    public string Shown => this switch
    {
        { Text.Length: > LongestShown } => $"\"{Text[..LongestShown]}…\"",
        { Text: not null } => $"\"{Text}\"",
        { IsList: true } => "a list",
        { IsUnset: true, IsEmptyObject: false } => "null",
        _ => "an object",
    };

    /// <exception cref="InputException">The key is given twice, or its override is malformed.</exception>
    public ConfigNode? this[string key] =>
        Children.GetValueOrDefault(key) is { IsUnset: false } child ? child.Checked() : null;

    public static int? IndexOf(string key) =>
        int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var index) && key == KeyOf(index)
            ? index
            : null;

    public static ConfigNode Of(IEnumerable<KeyValuePair<string, ConfigNode>> members)
    {
        var all = members.ToList();
        return new() { Members = all, IsEmptyObject = all.Count == 0 };
    }

    /// <summary>An empty list is the empty text, as it is in <c>IConfiguration</c>.</summary>
    public static ConfigNode List(IEnumerable<ConfigNode> items) =>
        Of(items.Select((item, i) => KeyValuePair.Create(KeyOf(i), item))) is { HasChildren: true } list
            ? list
            : new() { Text = "" };

    public static ConfigNode Number(double value) => new() { Text = value.ToString("R", CultureInfo.InvariantCulture) };

    public ConfigNode Checked() => Fault is { } fault ? throw new InputException([fault]) : this;

    /// <summary>A copy with one option or item replaced.</summary>
    public ConfigNode With(string key, ConfigNode value) => Of(Replaced(key, value));

    /// <summary>
    /// A copy after an override, which as a path of options leaves <paramref name="value"/> at a key.
    /// </summary>
    public ConfigNode With(ConfigOverride change, string key, ConfigNode value) =>
        new() { Members = Members, Overrides = [.. Overrides, change], _children = Replaced(key, value) };

    private static string KeyOf(int index) => index.ToString(CultureInfo.InvariantCulture);

    private OrderedDictionary<string, ConfigNode> Replaced(string key, ConfigNode value) =>
        new(Children, Children.Comparer) { [key] = value };
}
