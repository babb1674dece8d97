namespace Poise.Hosting.Config.Shapes;

/// <summary>One of an experiment's own plugins, which results and messages know by a label and a place.</summary>
internal sealed class ChoiceShape(Type contract, bool allowRanges) : PluginShape(contract)
{
    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        if (base.Bind(node, place, binder) is not { } plugin)
        {
            return null;
        }

        var label = Label(node.With("type", new() { Text = binder.Plugins[plugin].Name }));
        return new PluginChoice(label) { Instance = plugin, Place = place };
    }

    public override object? BindDefault(object? value, string place, Binder binder) =>
        value is PluginChoice choice ? Bind(new() { Text = choice.Name }, place, binder) : null;

    public override JsonNode Write(object value, Binder binder) =>
        value is PluginChoice { Instance: { } plugin } ? base.Write(plugin, binder) : ((PluginChoice)value).Name;

    public override JsonObject Schema(ConfigSchema schema) => schema.Plugin(Contract, allowRanges);

    // Such as lazy(epsilon=0.1 base=barker): the options that the config gave, with no comma to be quoted in a CSV
    // file.
    private static string Label(ConfigNode node)
    {
        if (!node.HasChildren)
        {
            return node.Text ?? node.Instance?.GetType().Name ?? "";
        }

        if (node.IsList)
        {
            var items = node.Children.OrderBy(item => ConfigNode.IndexOf(item.Key));
            return $"[{string.Join(' ', items.Select(item => Label(item.Value)))}]";
        }

        var given = node.Children.Where(child => !child.Value.IsUnset).ToLookup(child => IsName(child.Key));
        var options = given[false].Select(child => $"{child.Key}={Label(child.Value)}").ToList();
        var name = given[true].Select(child => child.Value.Text).LastOrDefault();
        return name + (options.Count == 0 ? "" : $"({string.Join(' ', options)})");
    }

    private static bool IsName(string key) =>
        key == Binder.ShorthandKey || key.Equals("type", StringComparison.OrdinalIgnoreCase);
}
