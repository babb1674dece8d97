using System.Globalization;
using Poise.Modeling.Graphs;

namespace Poise.Modeling;

/// <summary>How many of something there are, and what results call each: a count, groups, or a list of names.</summary>
[CollectionBuilder(typeof(Extent), nameof(Of))]
public sealed class Extent
{
    internal Extent(int count, IReadOnlyList<string>? labels = null, Groups? groups = null) =>
        (Count, Labels, Groups) = (count, labels, groups);

    internal int Count { get; }

    internal IReadOnlyList<string>? Labels { get; }

    internal Groups? Groups { get; }

    /// <summary>So many, named from 1.</summary>
    public static implicit operator Extent(double count) => new(Checked(count));

    /// <summary>One for each level, named by it.</summary>
    public static implicit operator Extent(Groups groups) => new(groups.Count, groups.Levels, groups);

    /// <summary>One for each name.</summary>
    public static implicit operator Extent(string[] names) => new(names.Length, [.. names]);

    /// <summary>One for each name. <c>["a", "b"]</c> makes one too.</summary>
    public static Extent Of(ReadOnlySpan<string> names) => names.ToArray();

    /// <summary>What results call each.</summary>
    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(Label).GetEnumerator();

    /// <summary>The names of a result that combines two things of one length, element by element.</summary>
    internal static Extent? Shared(Extent? a, Extent? b) => a?.Labels is null ? b ?? a : a;

    /// <summary>Checks how many of something there are to be.</summary>
    internal static int Checked(double count)
    {
        if (count < 0 || !double.IsInteger(count))
        {
            throw Mistake.Of($"A count must be a whole number, 0 or more, but this one is {Mistake.Number(count)}.");
        }

        return count <= Graph.MostNodes ? (int)count : throw Graph.TooLarge();
    }

    internal string Label(int index) => Labels?[index] ?? (index + 1).ToString(CultureInfo.InvariantCulture);
}
