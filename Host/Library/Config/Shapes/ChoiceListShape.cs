namespace Poise.Hosting.Config.Shapes;

/// <summary>
/// A list of plugins, in which an option that takes a number may be given a range or a list to stand for one plugin
/// each.
/// </summary>
internal sealed class ChoiceListShape(Type contract) : Shape
{
    private readonly ChoiceShape _choice = new(contract, allowRanges: true);

    public override string Expected => $"a list, each item {_choice.Expected}";

    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        if (node.Text == "")
        {
            return binder.Fail(place, "is empty. Name at least one.");
        }

        var items = node.IsList ? node.Items.Select((item, i) => new Item(item, $"{place}[{i}]")) : [new(node, place)];
        var expanded = items.SelectMany(item => Expand(item, binder)).Take(Limits.AcceptanceRules + 1).ToList();
        if (expanded.Count > Limits.AcceptanceRules)
        {
            return binder.Fail(
                place, $"stands for more than the limit of {Limits.AcceptanceRules} plugins. Use shorter ranges.");
        }

        PluginChoice? Choose(Item one) =>
            (_choice.Bind(one.Node, one.Place, binder) as PluginChoice)?.InRange(one.Range);
        var choices = expanded.Select((one, i) => binder.Stored.InItem(i, () => Choose(one))).ToList();
        return choices.Contains(null) ? null : choices.ToArray();
    }

    public override object? BindDefault(object? value, string place, Binder binder) =>
        value is IReadOnlyList<PluginChoice> choices
            ? choices.Select((choice, i) => binder.Stored.InItem(i, () => _choice.BindDefault(choice, place, binder)))
                .Cast<PluginChoice?>().ToArray()
            : null;

    public override JsonNode Write(object value, Binder binder) =>
        Json.List((IReadOnlyList<PluginChoice>)value, choice => _choice.Write(choice, binder));

    public override JsonObject Schema(ConfigSchema schema) =>
        ConfigSchema.AnyOf(ConfigSchema.ListOf(_choice.Schema(schema)), _choice.Schema(schema));

    private static IEnumerable<Item> Expand(Item item, Binder binder)
    {
        var node = item.Node;
        IEnumerable<Item> expanded = [item];
        if (!node.Children.Values.Any(child => child.HasChildren) || PluginShape.NameIn(node) is not { } name
            || binder.Catalog.Find(name) is not { } entry)
        {
            return expanded;
        }

        var options = OptionDeclaration.Of(binder.Catalog.Create(entry).GetType());
        foreach (var option in options.Where(option => option.Shape is NumberShape))
        {
            if (node[option.Name] is { HasChildren: true } given)
            {
                var list = given.IsList ? given : NumberRange.Expand(given, $"{item.Place}.{option.Name}", binder);
                var values = list?.Items.ToList() ?? [];
                expanded = expanded.SelectMany(one => values.Select(value => one with
                {
                    Node = one.Node.With(option.Name, value),
                    Range = new(entry.Name, option.Name, NumberShape.Parse(value.Text) ?? double.NaN),
                }));
            }
        }

        return expanded;
    }

    private sealed record Item(ConfigNode Node, string Place, RangeMember? Range = null);
}
