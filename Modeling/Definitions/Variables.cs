namespace Poise.Modeling.Definitions;

/// <summary>Named values for the results.</summary>
internal sealed class Variables
{
    private const int MostVariables = 2_000_000;

    public List<string> Names { get; } = [];

    public List<Real> Values { get; } = [];

    /// <summary>The names that belong to a level of a group.</summary>
    public HashSet<string> GroupEffects { get; } = [];

    public static string Checked(string name) =>
        string.IsNullOrWhiteSpace(name) ? throw Mistake.Of($"A name cannot be empty.") : name;

    public static string NameOf(string name, Extent extent, int index) => $"{name}[{extent.Label(index)}]";

    public static string NameOf(string name, Extent rows, Extent columns, int row, int column) =>
        $"{name}[{rows.Label(row)},{columns.Label(column)}]";

    /// <summary>Refuses too many before any is made.</summary>
    public void Expect(double count)
    {
        if (Names.Count + count > MostVariables)
        {
            throw Mistake.Of(
                $"The model is too large: the limit is {MostVariables:N0} parameters, and as many reports.");
        }
    }

    public void Add(string name, Real value, bool isGroupEffect)
    {
        Names.Add(name);
        Values.Add(value);
        if (isGroupEffect)
        {
            GroupEffects.Add(name);
        }
    }
}
