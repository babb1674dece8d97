using System.Text.Json.Nodes;

namespace Poise.Hosting.Config.Shapes;

internal sealed class ParameterValuesShape(NumberShape number) : Shape
{
    public override string Expected => $"{number.Expected}: one for all parameters, a list in order, or an object by name";

    public override bool TakesList => true;

    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        double Value(ConfigNode leaf, string at) => number.Bind(leaf, at, binder) as double? ?? double.NaN;
        return !node.HasChildren ? new ParameterValues(Value(node, place))
            : node.IsList ? new ParameterValues([.. node.Items.Select((item, i) => Value(item, $"{place}[{i}]"))])
            : new ParameterValues(Leaves(node).ToDictionary(leaf => leaf.Name, leaf => Value(leaf.Node, $"{place}.{leaf.Name}")));
    }

    public override JsonNode? Write(object value, Binder binder) => (ParameterValues)value switch
    {
        { InOrder: { } list } => Json.List(list, item => number.Write(item, binder)),
        { ByName: { } named } => new JsonObject(named.Select(entry => KeyValuePair.Create(entry.Key, number.Write(entry.Value, binder)))),
        var same => number.Write(same.All!, binder),
    };

    public override JsonObject Schema(ConfigSchema schema) =>
        ConfigSchema.AnyOf(number.Schema(schema), ConfigSchema.ListOf(number.Schema(schema)), new() { ["type"] = "object", ["additionalProperties"] = number.Schema(schema) });

    // Configuration splits keys at colons, so the name of an interaction is put together again here.
    private static IEnumerable<(string Name, ConfigNode Node)> Leaves(ConfigNode node) => node.Children.SelectMany(child =>
        Leaves(child.Value).Select(leaf => ($"{child.Key}:{leaf.Name}", leaf.Node)).Concat(child.Value.Text is null ? [] : [(child.Key, child.Value)]));
}
