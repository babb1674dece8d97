namespace Poise.Hosting.Config.Shapes;

/// <summary>A class with options of its own.</summary>
/// <param name="type">The class that a config's object becomes.</param>
/// <param name="contract">What an embedding app's own instance must be instead.</param>
internal sealed class ObjectShape(Type type, Type contract) : Shape
{
    public override string Expected =>
        (Shorthand is { } bare ? $"{bare.Shape.Expected}; or " : "")
        + $"an object with {string.Join(", ", Options.Select(option => option.Name))}";

    public IReadOnlyList<OptionDeclaration> Options { get; } = OptionDeclaration.Of(type);

    public override bool TakesEmptyObject => !Options.Any(option => option.Attribute.Required);

    private OptionDeclaration? Shorthand => Options.FirstOrDefault(option => option.Attribute.Shorthand);

    public object Create() => Activator.CreateInstance(type, nonPublic: true)!;

    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        if (contract.IsInstanceOfType(node.Instance))
        {
            return node.Instance;
        }

        if (node.IsList || node.Instance is not null || (node.Text is not null && Shorthand is null))
        {
            return Mismatch(node, place, binder);
        }

        var value = Create();
        binder.Fill(value, node, place);
        return value;
    }

    public override object? BindDefault(object? value, string place, Binder binder)
    {
        if (value is IPreparable part)
        {
            binder.PrepareLater(part, place);
        }

        return null;
    }

    public override JsonNode Write(object value, Binder binder)
    {
        if (type.IsInstanceOfType(value))
        {
            return binder.Write(value);
        }

        if (value is IDataSource data && !binder.OwnData.Contains(data))
        {
            binder.OwnData.Add(data);
        }

        return value.GetType().Name;
    }

    public override JsonObject Schema(ConfigSchema schema) => Shorthand is { } bare
        ? ConfigSchema.AnyOf(bare.Shape.Schema(schema), schema.Of(Create()))
        : schema.Of(Create());
}
