using System.Reflection;
using Poise.Hosting.Data;
using Poise.Hosting.Plugins;

namespace Poise.Hosting.Config.Shapes;

/// <summary>How one type of option is read, written back, described, and put in the schema.</summary>
internal abstract class Shape
{
    /// <summary>What a config may write, in a phrase.</summary>
    public abstract string Expected { get; }

    /// <summary>Whether one value may itself be written as a list.</summary>
    public virtual bool TakesList => false;

    /// <summary>
    /// Whether <c>{}</c> is a value. Where it is not it leaves the option unset, since R writes NULL so.
    /// </summary>
    public virtual bool TakesEmptyObject => false;

    public static Shape For(Type type, OptionDeclaration option)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var element = type.IsArray
            ? type.GetElementType()
            : type.GenericTypeArguments is [var only] && type.IsAssignableFrom(only.MakeArrayType()) ? only
            : null;
        return type switch
        {
            _ when type == typeof(double) || type == typeof(int) || type == typeof(long) =>
                new NumberShape(type, option),
            _ when type == typeof(bool) => new BooleanShape(),
            _ when type == typeof(string) => new TextShape(),
            { IsEnum: true } => new EnumShape(type),
            _ when type == typeof(FileInfo) => new FileShape(),
            _ when type == typeof(IDataSource) => new ObjectShape(typeof(CsvFile), typeof(IDataSource)),
            _ when type == typeof(ParameterValues) => new ParameterValuesShape(
                new NumberShape(typeof(double), option),
                isListItem: option.Property.PropertyType != type),
            _ when type == typeof(ProposalCovariance) => new CovarianceShape(For(typeof(double[][]), option)),
            _ when type == typeof(PluginChoice) =>
                new ChoiceShape(option.Property.GetCustomAttribute<ChoosesAttribute>()!.Contract, allowRanges: false),
            _ when element == typeof(PluginChoice) =>
                new ChoiceListShape(option.Property.GetCustomAttribute<ChoosesAttribute>()!.Contract),
            _ when element is not null => new ListShape(For(element, option), element),
            { IsInterface: true } when PluginKind.Covers(type) => new PluginShape(type),
            { IsClass: true } when OptionDeclaration.Of(type).Count > 0 => new ObjectShape(type, type),
            _ => throw new InputException(
                "",
                $"the option \"{option.Name}\" has the type {type.Name}, which a config cannot give. "
                + "See OptionAttribute for the types that it can."),
        };
    }

    /// <summary>The value, or null after telling <paramref name="binder"/> what is wrong.</summary>
    public abstract object? Bind(ConfigNode node, string place, Binder binder);

    /// <summary>
    /// Readies the default of an option that the config leaves out. Returns a value to use in its place, or null.
    /// </summary>
    public virtual object? BindDefault(object? value, string place, Binder binder) => null;

    public abstract JsonNode? Write(object value, Binder binder);

    public abstract JsonObject Schema(ConfigSchema schema);

    protected object? Mismatch(ConfigNode node, string place, Binder binder) =>
        binder.Fail(place, $"expected {Expected}, but got {node.Shown}.");
}
