using Microsoft.Extensions.Configuration;

namespace Poise.Hosting.Config;

/// <summary>
/// Reads an object's keys by the rules of <c>IConfiguration</c>: in any case, with a colon for a level.
/// </summary>
internal static class OptionKeys
{
    public static OrderedDictionary<string, ConfigNode> Fold(IEnumerable<KeyValuePair<string, ConfigNode>> members)
    {
        OrderedDictionary<string, ConfigNode> options = new(StringComparer.OrdinalIgnoreCase);
        foreach (var same in members.Select(Split).GroupBy(part => part.Key, part => part.Value, options.Comparer))
        {
            options[same.Key] = Join(same.Key, [.. same]);
        }

        return options;
    }

    public static Problem Repeated(string key) => new("", $"\"{key}\" is given twice. A config gives each key once.");

    private static KeyValuePair<string, ConfigNode> Split(KeyValuePair<string, ConfigNode> member) =>
        member.Key.Split(ConfigurationPath.KeyDelimiter, 2) is [var head, var rest]
            ? new(head, ConfigNode.Of([new(rest, member.Value)]))
            : member;

    // A bare value beside further keys is the shorthand of the object that they make.
    private static ConfigNode Join(string key, List<ConfigNode> parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        var values = parts.FindAll(part => part is { IsUnset: false, HasChildren: false });
        var members = parts.SelectMany(part => part.Members).ToList();
        if (values.Count > 1)
        {
            return new() { Fault = Repeated(key) };
        }

        if (members.Count == 0)
        {
            return values.FirstOrDefault() ?? parts.Find(part => part.IsEmptyObject) ?? parts[0];
        }

        return ConfigNode.Of(
            values is [{ Text: not "" } bare] ? [new(Binder.ShorthandKey, bare), .. members] : members);
    }
}
