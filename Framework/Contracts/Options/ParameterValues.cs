namespace Poise;

/// <summary>
/// An option with a number for each parameter, written as one number for all, a list in
/// order, or an object by name, in which <c>*</c> stands for the rest.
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

        var values = Enumerable.Repeat(ByName!.GetValueOrDefault(Rest, fallback), names.Count).ToArray();
        var indices = names.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        foreach (var (name, value) in ByName!.Where(entry => entry.Key != Rest))
        {
            var index = indices.TryGetValue(name, out var found)
                ? found
                : throw new InputException(option, $"there is no parameter \"{name}\". {Wording.Suggest(name, names)}");
            values[index] = value;
        }

        return values;
    }
}
