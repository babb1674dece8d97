namespace Poise.Plugins.Regression.Formulas;

/// <summary>
/// The groups of a group term: those combinations of its categories' levels that occur, in their order.
/// </summary>
internal sealed class Grouping
{
    private readonly Dictionary<int[], int> _places;
    private readonly int[] _groups;

    /// <param name="frame">The rows.</param>
    /// <param name="term">The term.</param>
    /// <param name="training">
    /// For new rows, the groups that were fitted. They keep their places, and new ones follow.
    /// </param>
    public Grouping(DataFrame frame, GroupTerm term, Grouping? training = null)
    {
        var categories = term.Grouping.Select(variable => frame[variable]).ToArray();
        var keys = Array.ConvertAll(frame.Rows, row => Array.ConvertAll(categories, category => (int)category[row]));
        var comparer = new KeyComparer();
        _places = new(training?._places ?? [], comparer);
        List<string> names = [.. training?.Names ?? []];
        foreach (var key in keys.Distinct(comparer).Order(comparer).Where(key => _places.TryAdd(key, _places.Count)))
        {
            names.Add(string.Join(':', key.Select((level, i) => categories[i].Levels![level].Name)));
        }

        (Names, _groups) = (names, new int[frame.Table.RowCount]);
        foreach (var (row, key) in frame.Rows.Zip(keys))
        {
            _groups[row] = _places[key];
        }
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>The groups of some rows of the data.</summary>
    public int[] Of(int[] rows) => Array.ConvertAll(rows, row => _groups[row]);

    private sealed class KeyComparer : IEqualityComparer<int[]>, IComparer<int[]>
    {
        public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);

        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] obj) => obj.Aggregate(0, HashCode.Combine);
    }
}
