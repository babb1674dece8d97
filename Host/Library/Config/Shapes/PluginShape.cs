using System.Reflection;
using Poise.Hosting.Plugins;

namespace Poise.Hosting.Config.Shapes;

/// <summary>
/// A plugin that keeps a contract, given as its name or as an object with <c>type</c> and its options.
/// </summary>
internal class PluginShape(Type contract) : Shape
{
    public override string Expected => $"{PluginKind.Phrase(contract)}: a name, or an object with \"type\"";

    protected Type Contract => contract;

    public static string? NameIn(ConfigNode node) => node.Text ?? (node["type"] ?? node[Binder.ShorthandKey])?.Text;

    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        var entry = node.Instance is { } own ? PluginEntry.OfInstance(own) : Find(node, place, binder);
        if (entry is null)
        {
            return null;
        }

        var plugin = binder.Catalog.Create(entry, place);
        if (!contract.IsInstanceOfType(plugin))
        {
            return binder.Fail(
                place,
                $"\"{entry.Name}\" is not {PluginKind.Phrase(contract)}. Choose from: "
                + $"{Wording.List(binder.Catalog.Instances(contract).Select(other => other.Entry.Name))}.");
        }

        binder.Plugins[plugin] = entry;
        if (node.Instance is null)
        {
            binder.Fill(plugin, node, place, "type", Binder.ShorthandKey);
        }
        else
        {
            Ready(plugin, place, binder);
        }

        return plugin;
    }

    public override object? BindDefault(object? value, string place, Binder binder)
    {
        Ready(value, place, binder);
        return null;
    }

    public override JsonNode Write(object value, Binder binder)
    {
        var name = binder.Plugins.GetValueOrDefault(value)?.Name
            ?? value.GetType().GetCustomAttribute<PluginAttribute>()?.Name ?? value.GetType().Name;
        var options = binder.Write(value);
        options.Insert(0, "type", name);
        return options.Count == 1 ? name : options;
    }

    public override JsonObject Schema(ConfigSchema schema) => schema.Plugin(contract, allowRanges: false);

    private static void Ready(object? plugin, string place, Binder binder)
    {
        if (plugin is IPreparable part)
        {
            binder.PrepareLater(part, place);
        }
    }

    private PluginEntry? Find(ConfigNode node, string place, Binder binder)
    {
        if (NameIn(node) is not { } name)
        {
            return (PluginEntry?)Mismatch(node, place, binder);
        }

        return binder.Catalog.Find(name) ?? (PluginEntry?)(
            binder.Catalog.Scripts.Lack(node.Children.Values.Select(option => option.Text)) is { } lack
                ? binder.Fail(place, lack)
                : binder.Fail(
                    node.Text is null ? $"{place}.type" : place,
                    $"unknown plugin \"{name}\". {binder.Catalog.Advice(name, contract)}"));
    }
}
