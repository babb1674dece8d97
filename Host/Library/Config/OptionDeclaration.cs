using System.Reflection;
using System.Text.Json;
using Poise.Hosting.Config.Shapes;

namespace Poise.Hosting.Config;

/// <summary>A property marked with <see cref="OptionAttribute"/>.</summary>
internal sealed record OptionDeclaration(PropertyInfo Property, OptionAttribute Attribute)
{
    public string Name { get; } = JsonNamingPolicy.CamelCase.ConvertName(Property.Name);

    public Shape Shape => field ??= Shape.For(Property.PropertyType, this);

    /// <summary>A base class's options first, each in the order declared.</summary>
    public static IReadOnlyList<OptionDeclaration> Of(Type? type) => type is null || type == typeof(object)
        ? []
        : [
            .. Of(type.BaseType),
            .. from property in type.GetProperties(
                BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
               let attribute = property.GetCustomAttribute<OptionAttribute>(inherit: false)
               where attribute is not null
               select new OptionDeclaration(property, attribute),
        ];
}

/// <summary>Says which kind of plugin a <see cref="PluginChoice"/> option chooses.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ChoosesAttribute(Type contract) : Attribute
{
    public Type Contract { get; } = contract;
}

/// <summary>A word that a config may write for leaving a number unset.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class UnsetWordAttribute(string word) : Attribute
{
    public string Word { get; } = word;
}

/// <summary>Marks an option that planning fills in when it is unset, so that a stored run always has a value.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettledByPlanAttribute : Attribute;
