namespace Poise.Modeling;

/// <summary>
/// The level, or category, of each row. It sizes a vector with an element for each level, and indexes one.
/// </summary>
public sealed class Groups
{
    private readonly int[] _indices;

    /// <summary>Makes groups that are no column of the data.</summary>
    /// <param name="name">What messages call them.</param>
    /// <param name="indices">Each row's level, from 0.</param>
    /// <param name="levels">The levels' names.</param>
    public Groups(string name, IEnumerable<int> indices, IReadOnlyList<string> levels)
    {
        (Name, Levels) = (name, [.. levels]);
        _indices = [.. indices.Select(index => Mistake.Index(index, levels.Count, "levels"))];
    }

    /// <summary>The number of rows.</summary>
    public int Length => _indices.Length;

    /// <summary>The number of levels.</summary>
    public int Count => Levels.Count;

    /// <summary>The levels' names: in numerical order if all are numbers, and otherwise alphabetical.</summary>
    public IReadOnlyList<string> Levels { get; }

    internal string Name { get; }

    /// <summary>The number that each level spells, if all do.</summary>
    internal IReadOnlyList<double>? Numbers { get; init; }

    /// <summary>A row's level, from 0.</summary>
    public int this[int row] => _indices[Mistake.Index(row, Length, "rows")];

    /// <summary>Each row's position in a vector over levels: by the level's name, where the vector has names.</summary>
    internal int[] PositionsIn(Extent? extent, int length)
    {
        if (extent?.Groups is not { } owner || owner == this)
        {
            return length == Count
                ? _indices
                : throw Mistake.Of($"\"{Name}\" has {Count} levels, but it indexes a vector of length {length}.");
        }

        var positions = owner.Levels.Index().ToDictionary(level => level.Item, level => level.Index);
        return Array.ConvertAll(_indices, index => positions.TryGetValue(Levels[index], out var position)
            ? position
            : throw Mistake.Of(
                $"\"{Name}\" indexes a vector over the levels of \"{owner.Name}\", which lack \"{Levels[index]}\"."));
    }

    /// <summary>
    /// The same rows, with the levels of <paramref name="earlier"/> first and any new ones after them.
    /// </summary>
    internal Groups After(Groups earlier)
    {
        var levels = earlier.Levels.ToList();
        var byName = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        var byNumber = (earlier.Numbers ?? []).Index().ToLookup(level => level.Item, level => level.Index);
        var positions = new int[Count];
        for (var level = 0; level < Count; level++)
        {
            // 4.0 is the level 4, unless the earlier data told such spellings apart.
            if (!byName.TryGetValue(Levels[level], out positions[level]))
            {
                int[] twins = [.. Numbers is null ? [] : byNumber[Numbers[level]]];
                positions[level] = twins.Length == 1 ? twins[0] : levels.Count;
                levels.AddRange(twins.Length == 1 ? [] : [Levels[level]]);
            }
        }

        return new(Name, _indices.Select(index => positions[index]), levels);
    }
}
