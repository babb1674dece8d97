namespace Poise;

/// <summary>An item with its place in a sequence, from 0.</summary>
internal sealed record Numbered<T>(int Index, T Item);

/// <summary>
/// <see cref="Enumerable.Index"/> for code that every run passes through. LINQ over classes is compiled ahead of time;
/// over each kind of tuple it is compiled at every start, which takes about ten milliseconds.
/// </summary>
internal static class Numbering
{
    public static IEnumerable<Numbered<T>> Numbered<T>(this IEnumerable<T> items)
        where T : class => items.Select((item, index) => new Numbered<T>(index, item));
}
