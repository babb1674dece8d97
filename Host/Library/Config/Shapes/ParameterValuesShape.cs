namespace Poise.Hosting.Config.Shapes;

/// <param name="number">The shape of each value.</param>
/// <param name="isListItem">Whether it stands in a list, where a bare number would read back as one coordinate.</param>
internal sealed class ParameterValuesShape(NumberShape number, bool isListItem) : Shape
{
    public override string Expected =>
        $"{number.Expected}: one for all parameters, a list in order, or an object by name, with \"*\" for the rest";

    public override bool TakesList => true;

    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        double Value(ConfigNode leaf, string at) => number.Bind(leaf, at, binder) as double? ?? double.NaN;
        return node switch
        {
            { HasChildren: false, IsEmptyObject: false } => new ParameterValues(Value(node, place)),
            { IsList: true } => new ParameterValues([.. node.Items.Select((item, i) => Value(item, $"{place}[{i}]"))]),
            _ => new ParameterValues(
                NamedValues.Of(node).ToDictionary(leaf => leaf.Key, leaf => Value(leaf.Value, $"{place}.{leaf.Key}"))),
        };
    }

    public override JsonNode? Write(object value, Binder binder) => (ParameterValues)value switch
    {
        { InOrder: { } list } => Json.List(list, item => number.Write(item, binder)),
        { ByName: { Count: 1 } named } when !isListItem && named.TryGetValue(ParameterValues.Rest, out var all) =>
            number.Write(all, binder),
        var values => new JsonObject(
            values.ByName!.Select(entry => KeyValuePair.Create(entry.Key, number.Write(entry.Value, binder)))),
    };

    public override JsonObject Schema(ConfigSchema schema) =>
        ConfigSchema.AnyOf(
            number.Schema(schema),
            ConfigSchema.ListOf(number.Schema(schema)),
            new() { ["type"] = "object", ["additionalProperties"] = number.Schema(schema) });
}
