namespace Poise.Modeling;

/// <summary>
/// How a vector with an element for each row follows from the data's columns. Predictions know by it which columns are
/// responses, which row an observation is, and which fitted statistic to use again.
/// </summary>
/// <param name="Key">The same for vectors that are made alike, whatever rows the data have.</param>
/// <param name="Columns">Those that went into it.</param>
internal sealed record Origin(int Key, IReadOnlyList<string> Columns)
{
    /// <summary>Whether it has all the rows, in their order.</summary>
    public bool IsWhole { get; private init; } = true;

    /// <summary>Whether it is cut from a matrix, whose first index need not be the data's rows.</summary>
    public bool IsOfMatrix { get; private init; }

    private int First { get; init; }

    private int[]? Chosen { get; init; }

    public static Origin OfColumns(params string[] names) => new(string.Join('\n', names).GetHashCode(), names);

    /// <summary>That of a function of each element. Its rows are those of its first argument that has any.</summary>
    public static Origin? Of(Delegate function, params ReadOnlySpan<Vector> arguments)
    {
        var (origin, key) = (default(Origin), default(HashCode));
        foreach (var argument in arguments)
        {
            var isNumber = argument.IsScalar && argument.At(0).IsConstant;
            key.Add(argument.Origin?.Key ?? (isNumber ? argument.At(0).GetHashCode() : 0));
            origin = argument.Origin is { } own && origin is not null ? origin.With(own) : origin ?? argument.Origin;
        }

        return origin is null ? null : origin with { Key = HashCode.Combine(key.ToHashCode(), function.Method) };
    }

    /// <summary>An element's row in the data, from 0.</summary>
    public int RowOf(int index) => Chosen?[First + index] ?? (First + index);

    public Origin Then(object step) => this with { Key = HashCode.Combine(Key, step) };

    /// <summary>That of one of a matrix's columns.</summary>
    public Origin Column(int index, int count) =>
        Then(index) with { Columns = Columns.Count == count ? [Columns[index]] : Columns, IsOfMatrix = true };

    public Origin Slice(Range range, int length) => range.GetOffsetAndLength(length) is var (first, count)
        && count < length
            ? this with { IsWhole = false, First = First + first }
            : this;

    public Origin Select(Vector indices) =>
        this with { IsWhole = false, First = 0, Chosen = [.. indices.Select(index => RowOf((int)index.Number))] };

    private Origin With(Origin other) =>
        this with { Columns = [.. Columns.Union(other.Columns)], IsWhole = IsWhole && other.IsWhole };
}
