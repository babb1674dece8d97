namespace Poise;

/// <summary>One column of an <see cref="IDataSource"/>.</summary>
/// <param name="name">Its name as the source spells it.</param>
/// <param name="values">Its numbers, or for text the index of each row's level. NaN is a missing value.</param>
/// <param name="levels">The distinct texts in sorted order, or null for numbers.</param>
public sealed class DataColumn(string name, ReadOnlyMemory<double> values, IReadOnlyList<string>? levels = null)
{
    /// <summary>Its name as the source spells it.</summary>
    public string Name { get; } = name;

    /// <summary>Its numbers, or for text the index of each row's level. NaN is a missing value.</summary>
    public ReadOnlyMemory<double> Values { get; } = values;

    /// <summary>The distinct texts in sorted order, or null for numbers.</summary>
    public IReadOnlyList<string>? Levels { get; } = levels;

    /// <summary>
    /// For numbers that were read as categories, the number that each level spells, in rising order; otherwise null.
    /// Levels such as 007 and 7 have the same.
    /// </summary>
    public IReadOnlyList<double>? LevelNumbers { get; init; }

    /// <summary>
    /// For a matrix or a higher array, its length in each dimension; <see cref="Values"/> then go row after row.
    /// Otherwise null.
    /// </summary>
    public IReadOnlyList<int>? Shape { get; init; }
}
