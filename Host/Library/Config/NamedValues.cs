namespace Poise.Hosting.Config;

/// <summary>Reads an object whose keys are the user's names. Each is taken whole, and case tells two apart.</summary>
internal static class NamedValues
{
    /// <exception cref="InputException">A name is given twice, or an override is malformed.</exception>
    public static OrderedDictionary<string, ConfigNode> Of(ConfigNode node)
    {
        OrderedDictionary<string, ConfigNode> values = [];
        foreach (var (name, value) in node.Members.SelectMany(member => Leaves(member.Key, member.Value)))
        {
            if (!value.IsUnset && !values.TryAdd(name, value))
            {
                throw new InputException([OptionKeys.Repeated(name)]);
            }
        }

        var changes = node.Overrides.Select(change => change.ByName());
        foreach (var (name, value) in changes.SelectMany(change => Leaves(change.Name, change.Value)))
        {
            if (value.IsUnset)
            {
                values.Remove(name);
            }
            else
            {
                values[name] = value;
            }
        }

        return values;
    }

    // { "x": { "g": 1 } } is another way to write "x:g".
    private static IEnumerable<(string Name, ConfigNode Value)> Leaves(string name, ConfigNode node) =>
        node.Checked() is { HasChildren: true, IsList: false }
            ? node.Members.SelectMany(member => Leaves($"{name}:{member.Key}", member.Value))
            : [(name == Binder.ShorthandKey ? ParameterValues.Rest : name, node)];
}
