using System.Collections;

namespace Poise.Hosting.Config.Shapes;

/// <summary>
/// A list that is not empty. One value stands for a list of one, and numbers may be given as a range.
/// </summary>
internal sealed class ListShape(Shape element, Type elementType) : Shape
{
    public override string Expected =>
        $"a list{(element is NumberShape ? " or range" : "")}, each item {element.Expected}";

    public override bool TakesList => true;

    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        if (node.Text == "")
        {
            return elementType == typeof(string)
                ? Array.Empty<string>()
                : binder.Fail(place, "is empty. Give at least one value, or leave the key out.");
        }

        if (element is NumberShape && node is { HasChildren: true, IsList: false })
        {
            return NumberRange.Expand(node, place, binder) is { } expanded ? Bind(expanded, place, binder) : null;
        }

        var isOne = !node.IsList || (element.TakesList && node.Items.All(item => item.Text is not null));
        object? Item(ConfigNode item, int i) =>
            binder.Stored.InItem(i, () => element.Bind(item, isOne ? place : $"{place}[{i}]", binder));
        object?[] values = isOne ? [Item(node, 0)] : [.. node.Items.Select(Item)];
        if (values.Contains(null))
        {
            return null;
        }

        var list = Array.CreateInstance(elementType, values.Length);
        Array.Copy(values, list, values.Length);
        return list;
    }

    public override object? BindDefault(object? value, string place, Binder binder)
    {
        foreach (var item in value as IEnumerable ?? Array.Empty<object>())
        {
            element.BindDefault(item, place, binder);
        }

        return null;
    }

    public override JsonNode Write(object value, Binder binder) =>
        Json.List(((IEnumerable)value).Cast<object>(), item => element.Write(item, binder));

    public override JsonObject Schema(ConfigSchema schema)
    {
        JsonObject[] range = element is NumberShape ? [schema.Of(new NumberRange())] : [];
        return ConfigSchema.AnyOf([ConfigSchema.ListOf(element.Schema(schema)), element.Schema(schema), .. range]);
    }
}
