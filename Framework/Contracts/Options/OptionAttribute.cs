namespace Poise;

/// <summary>
/// Declares a settable property as an option. Its name in a config is the property's in camel case, and its default is
/// the property's initial value. Binding, validation, <c>poise plugins</c> and the JSON schema all come from here.
/// </summary>
/// <remarks>
/// The type may be a number, <see cref="bool"/>, <see cref="string"/>, an enum (spelled in kebab case),
/// <see cref="FileInfo"/>, <see cref="IDataSource"/>, <see cref="ParameterValues"/>, a plugin contract, a class with
/// options of its own, or an <see cref="IReadOnlyList{T}"/> of any of these.
/// </remarks>
/// <param name="description">What the option means, in a sentence.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class OptionAttribute(string description) : Attribute
{
    /// <summary>What the option means.</summary>
    public string Description { get; } = description;

    /// <summary>Whether a config must give it.</summary>
    public bool Required { get; set; }

    /// <summary>The least value of a number, or of each number in a list.</summary>
    public double Minimum { get; set; } = double.NegativeInfinity;

    /// <summary>The greatest value.</summary>
    public double Maximum { get; set; } = double.PositiveInfinity;

    /// <summary>An exclusive lower bound.</summary>
    public double Above { get; set; } = double.NegativeInfinity;

    /// <summary>An exclusive upper bound.</summary>
    public double Below { get; set; } = double.PositiveInfinity;

    /// <summary>A word that a config may write for +∞, such as <c>flat</c> for a prior's standard deviation.</summary>
    public string? InfinityWord { get; set; }

    /// <summary>
    /// In a class of options, marks the one that a bare value sets, so that <c>"flat"</c> can stand for <c>{ "type":
    /// "flat" }</c>.
    /// </summary>
    public bool Shorthand { get; set; }

    /// <summary>The value for a run that was stored before the option existed, if that is not the default.</summary>
    public object? Formerly { get; set; }
}
