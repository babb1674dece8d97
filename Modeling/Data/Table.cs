using System.Collections.Concurrent;

namespace Poise.Modeling.Data;

/// <summary>The columns that a model has read from a source. Each is read once, so all its runs see the same.</summary>
internal sealed class Table(IDataSource? source)
{
    private readonly ConcurrentDictionary<(string Name, bool AsCategories), DataColumn> _read = [];

    public IDataSource? Source => source;

    /// <summary>In the order of their names.</summary>
    private IEnumerable<(string Name, bool AsCategories, DataColumn Column)> Columns =>
        _read.Select(each => (each.Key.Name, each.Key.AsCategories, each.Value))
            .OrderBy(each => each.Name, StringComparer.Ordinal);

    public static int Height(DataColumn column) => column.Shape?[0] ?? column.Values.Length;

    public bool Has(string name) => Given(name).ColumnNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    public DataColumn Read(string name, bool asCategories = false) =>
        _read.GetOrAdd((name, asCategories), key => Copy(key.Name, key.AsCategories));

    /// <summary>The number of rows: the height of the tallest response, or else of the tallest column.</summary>
    public int Rows(IReadOnlySet<string> responses) =>
        Columns.Select(each => (responses.Contains(each.Name), Height(each.Column))).DefaultIfEmpty().Max().Item2;

    /// <summary>The height here of what had a certain height in the fitted data, if anything tells it.</summary>
    /// <param name="fitted">Those data.</param>
    /// <param name="height">The height there.</param>
    /// <param name="isRows">Whether that was their number of rows, which any column then tells.</param>
    public int HeightLike(Table fitted, int height, bool isRows)
    {
        var peers = fitted.Columns.Where(each => Has(each.Name)).ToList();
        if (peers.Find(each => Height(each.Column) == height) is { Column: not null } peer)
        {
            return Height(Read(peer.Name, peer.AsCategories));
        }

        if (peers.Find(each => !each.AsCategories && each.Column.Values.Span is [var only] && only == height)
            is { Column: not null } count && Read(count.Name).Values.Span is [>= 0 and < int.MaxValue and var given])
        {
            return (int)given;
        }

        return isRows && source!.ColumnNames is [var first, ..] ? Height(Read(first, asCategories: true)) : height;
    }

    /// <summary>Whether every column that both have read is the same, but for some that may differ.</summary>
    public bool Repeats(Table other, IReadOnlySet<string> but) => _read.All(own => but.Contains(own.Key.Name)
        || !other._read.TryGetValue(own.Key, out var theirs)
        || (own.Value.Values.Span.SequenceEqual(theirs.Values.Span)
            && (own.Value.Levels ?? []).SequenceEqual(theirs.Levels ?? [])));

    private IDataSource Given(string name) =>
        source ?? throw Mistake.Of($"The model reads \"{name}\", but it has no data. Give it \"data\".");

    private DataColumn Copy(string name, bool asCategories)
    {
        DataColumn column;
        var given = Given(name);
        try
        {
            column = asCategories ? given.Read([], [name])[0] : given.Read([name])[0];
        }
        catch (InputException error)
        {
            // The place is the line of the model, which is added to a problem that has none.
            throw new InputException("", error.Message);
        }

        return asCategories || column.Levels is not [var first, ..]
            ? new(column.Name, column.Values.ToArray(), column.Levels)
            {
                LevelNumbers = column.LevelNumbers,
                Shape = column.Shape,
            }
            : throw Mistake.Of($"\"{name}\" holds text, such as \"{first}\". Read it with Data.Groups(\"{name}\").");
    }
}
