namespace Poise;

/// <summary>
/// An option with a number for each parameter, written as one number for all, a list in
/// order, or an object by name, in which <c>*</c> stands for the rest. <c>z</c> stands for those of
/// <c>z[1]</c>, <c>z[2]</c>, … that are not named themselves, unless a parameter is called just that.
/// </summary>
public sealed class ParameterValues
{
    internal const string Rest = "*";

    /// <summary>The same value for every parameter.</summary>
    public ParameterValues(double all) => ByName = new Dictionary<string, double> { [Rest] = all };

    /// <summary>A value for each parameter, in order.</summary>
    public ParameterValues(IReadOnlyList<double> inOrder) => InOrder = inOrder;

    /// <summary>Values for the named parameters.</summary>
    public ParameterValues(IReadOnlyDictionary<string, double> byName) => ByName = byName;

    internal IReadOnlyList<double>? InOrder { get; }

    internal IReadOnlyDictionary<string, double>? ByName { get; }

    /// <summary>A value for each of <paramref name="names"/>.</summary>
    /// <param name="names">The parameters, in order.</param>
    /// <param name="fallback">The value of a parameter that an object does not name.</param>
    /// <param name="option">The option's name, for errors.</param>
    /// <exception cref="InputException">
    /// The list has another length, or the object names an unknown parameter.
    /// </exception>
    public double[] Resolve(IReadOnlyList<string> names, double fallback, string option)
    {
        if (InOrder is not null)
        {
            return InOrder.Count == names.Count
                ? [.. InOrder]
                : throw new InputException(
                    option,
                    $"has {Wording.Count(InOrder.Count, "value")} for {Wording.Count(names.Count, "parameter")}. "
                    + $"Give one for each of {Wording.List(names)}.");
        }

        var known = names.ToHashSet();
        var vectors = names.Select(VectorOf).ToHashSet();
        bool IsUnknown(string key) => key != Rest && !known.Contains(key) && !vectors.Contains(key);
        if (ByName!.Keys.FirstOrDefault(IsUnknown) is { } name)
        {
            var suggestion = Wording.Suggest(name, name.Contains('[', StringComparison.Ordinal) ? names : vectors);
            throw new InputException(option, $"there is no parameter \"{name}\". {suggestion}");
        }

        var rest = ByName.GetValueOrDefault(Rest, fallback);
        double OfVector(string vector) => known.Contains(vector) ? rest : ByName.GetValueOrDefault(vector, rest);
        return [.. names.Select(each => ByName.GetValueOrDefault(each, OfVector(VectorOf(each))))];
    }

    private static string VectorOf(string name) =>
        name.EndsWith(']') && name.IndexOf('[', StringComparison.Ordinal) is > 0 and var index ? name[..index] : name;
}
