namespace Poise.Hosting.Data;

/// <summary>A name for each cell of a row; empty for an unnamed column, such as R's row names.</summary>
internal sealed class ColumnNames
{
    private readonly string[] _names;
    private readonly ILookup<string, int> _indices;

    public ColumnNames(string[] cells)
    {
        _names = Array.ConvertAll(cells, cell => Tidy(Cell.Text(cell)));

        // NumPy marks its header as a comment. Before several words, the sign more likely stands for "number".
        if (_names is [['#', ' ', .. var first], ..] && !first.Contains(' '))
        {
            _names[0] = first;
        }

        _indices = Enumerable.Range(0, Count).ToLookup(i => _names[i], StringComparer.OrdinalIgnoreCase);
        Named = Array.FindAll(_names, name => name.Length > 0);
        Extent = Array.FindLastIndex(_names, name => name.Length > 0) + 1;
    }

    public int Count => _names.Length;

    /// <summary>The columns up to the last that has a name.</summary>
    public int Extent { get; }

    /// <summary>The names that are not empty.</summary>
    public IReadOnlyList<string> Named { get; }

    public string this[int index] => _names[index];

    /// <summary>
    /// The columns of that name; or else in another letter case; or else the first, with or without its #.
    /// </summary>
    public IReadOnlyList<int> Find(string name)
    {
        name = Tidy(name);
        List<int> alike = [.. _indices[name]];
        if (alike.Count == 0)
        {
            return Unmarked(_names[0]).Equals(Unmarked(name), StringComparison.OrdinalIgnoreCase) ? [0] : [];
        }

        return alike.FindAll(i => _names[i] == name) is [_, ..] exact ? exact : alike;
    }

    private static string Unmarked(string name) => name is ['#', _, ..] ? name[1..].TrimStart() : name;

    // A name that is wrapped in its cell is written with a space.
    private static string Tidy(string name)
    {
        var lines = name.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Unicode.Compose(string.Join(' ', lines));
    }
}
