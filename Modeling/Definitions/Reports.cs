namespace Poise.Modeling.Definitions;

/// <summary>The quantities that a definition reports.</summary>
internal sealed class Reports(Definition definition)
{
    /// <summary>For each name, the scalars reported under it so far; null for a vector or a matrix.</summary>
    private readonly Dictionary<string, List<int>?> _names = [];

    public Variables Variables { get; } = new();

    public bool IsTaken(string name) => _names.ContainsKey(name);

    public void Add(string name, Real value)
    {
        if (_names.GetValueOrDefault(name) is not { } earlier)
        {
            Declare(name, 1, [Variables.Names.Count]);
            Variables.Add(name, definition.Own(value), isGroupEffect: false);
            return;
        }

        Variables.Expect(1);
        earlier.Add(Variables.Names.Count);
        Variables.Names[earlier[0]] = $"{name}[1]";
        Variables.Add(
            Variables.NameOf(name, earlier.Count, earlier.Count - 1), definition.Own(value), isGroupEffect: false);
    }

    public void Add(string name, Vector values, Extent extent)
    {
        Declare(name, values.Length, null);
        for (var i = 0; i < values.Length; i++)
        {
            Variables.Add(Variables.NameOf(name, extent, i), definition.Own(values[i]), extent.Groups is not null);
        }
    }

    public void Add(string name, Vector values, Extent rows, Extent columns)
    {
        Declare(name, values.Length, null);
        for (var i = 0; i < values.Length; i++)
        {
            var element = Variables.NameOf(name, rows, columns, i / columns.Count, i % columns.Count);
            Variables.Add(element, definition.Own(values[i]), (rows.Groups ?? columns.Groups) is not null);
        }
    }

    private void Declare(string name, int count, List<int>? scalars)
    {
        Variables.Expect(count);
        if (definition.Unknowns.IsTaken(Variables.Checked(name)) || !_names.TryAdd(name, scalars))
        {
            throw Mistake.Of($"The name \"{name}\" is used twice. Parameters are in the results without a Report.");
        }
    }
}
