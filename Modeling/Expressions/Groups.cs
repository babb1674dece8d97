namespace Poise.Modeling;

/// <summary>
/// The level, or category, of each row. It sizes a vector with an element for each level, and indexes one.
/// </summary>
public sealed class Groups
{
    /// <summary>The level of a row of new data that lacks its response.</summary>
    internal const int Missing = -1;

    /// <summary>Makes groups that are no column of the data.</summary>
    /// <param name="name">What messages call them.</param>
    /// <param name="indices">Each row's level, from 0.</param>
    /// <param name="levels">The levels' names.</param>
    public Groups(string name, IEnumerable<int> indices, IReadOnlyList<string> levels)
        : this([.. indices.Select(index => Mistake.Index(index, levels.Count, "levels"))], name, levels)
    {
    }

    internal Groups(int[] indices, string name, IReadOnlyList<string> levels) =>
        (Indices, Name, Names) = (indices, name, [.. levels]);

    /// <summary>The number of rows.</summary>
    public int Length => Indices.Length;

    /// <summary>The number of levels.</summary>
    public int Count => Levels.Count;

    /// <summary>
    /// The levels' names: in the order given, or else in numerical order if all are numbers, or else alphabetical.
    /// </summary>
    public IReadOnlyList<string> Levels
    {
        get
        {
            IsCounted = true;
            return Names;
        }
    }

    internal string Name { get; }

    internal int[] Indices { get; }

    internal IReadOnlyList<string> Names { get; }

    /// <summary>The number that each level spells, if all do.</summary>
    internal IReadOnlyList<double>? Numbers { get; init; }

    /// <summary>Whether the levels were put in order by sorting them, and not by the modeller.</summary>
    internal bool IsSorted { get; init; }

    internal Origin? Origin { get; init; }

    /// <summary>Whether the definition has asked for the levels, as it does to make something for each.</summary>
    internal bool IsCounted { get; private set; }

    /// <summary>Whether it has asked for a row's place among the levels.</summary>
    internal bool IsRanked { get; private set; }

    /// <summary>The levels, if they are distinct whole numbers in their own order.</summary>
    internal IReadOnlyList<double>? WholeNumbers =>
        IsSorted && Numbers?.All(double.IsInteger) == true && Numbers.Distinct().Count() == Names.Count
            ? Numbers
            : null;

    /// <summary>A row's level, from 0.</summary>
    public int this[int row]
    {
        get
        {
            IsRanked = true;
            Reads.Note(Origin, row, 1 + Known(Mistake.Index(row, Length, "rows")), this);
            return Indices[row];
        }
    }

    /// <summary>
    /// Each row's position in a vector over levels: by the level's name, where the vector has names. Whole numbers
    /// from 1 are their own positions in a vector that was sized without them.
    /// </summary>
    internal int[] PositionsIn(Extent? extent, int length)
    {
        int[] levels = [.. Enumerable.Range(0, Length).Select(Known)];
        if (extent?.Groups is { } owner && owner != this)
        {
            var positions = owner.Names.Index().ToDictionary(level => level.Item, level => level.Index);
            return Array.ConvertAll(levels, level => positions.TryGetValue(Names[level], out var position)
                ? position
                : throw Mistake.Of(
                    $"\"{Name}\" indexes a vector over \"{owner.Name}\", whose levels lack \"{Names[level]}\"."));
        }

        if (!(IsCounted && length == Names.Count) && WholeNumbers is { } numbers
            && numbers.All(number => number >= 1 && number <= length))
        {
            return Array.ConvertAll(levels, level => (int)numbers[level] - 1);
        }

        return length == Names.Count
            ? levels
            : throw Mistake.Of($"\"{Name}\" has {Names.Count} levels, but it indexes a vector of length {length}.");
    }

    /// <summary>
    /// The same rows, with the levels of <paramref name="earlier"/> first and any new ones after them.
    /// </summary>
    internal Groups After(Groups earlier)
    {
        var (levels, numbers) = (earlier.Names.ToList(), earlier.Numbers?.ToList());
        var byName = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        var byNumber = (numbers ?? []).Index().ToLookup(level => level.Item, level => level.Index);
        int Position(string level, int index)
        {
            // 4.0 is the level 4, unless the earlier data told such spellings apart.
            int[] twins = byName.TryGetValue(level, out var known) ? [known]
                : Numbers is null ? []
                : [.. byNumber[Numbers[index]]];
            if (twins.Length != 1)
            {
                levels.Add(level);
                numbers?.Add(Numbers?[index] ?? double.NaN);
            }

            return twins.Length == 1 ? twins[0] : levels.Count - 1;
        }

        int[] positions = [.. Names.Select(Position)];
        return new(Array.ConvertAll(Indices, index => index == Missing ? index : positions[index]), Name, levels)
        {
            Numbers = numbers,
            IsSorted = earlier.IsSorted,
            Origin = Origin,
        };
    }

    private int Known(int row) => Indices[row] != Missing
        ? Indices[row]
        : throw Mistake.Of($"Row {row + 1} needs a value of \"{Name}\", unless the model only observes it as a whole.");
}
