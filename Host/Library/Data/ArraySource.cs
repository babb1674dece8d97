namespace Poise.Hosting.Data;

/// <summary>
/// Named arrays in memory, which may differ in length and shape: an app's data, or a file of Stan's JSON.
/// </summary>
internal sealed class ArraySource : IDataSource
{
    private readonly IReadOnlyList<ArrayBuilder> _arrays;

    /// <exception cref="InputException">Two arrays have one name.</exception>
    public ArraySource(string name, IReadOnlyList<ArrayBuilder> arrays)
    {
        (Name, _arrays) = (name, arrays);
        ColumnNames = [.. arrays.Select(array => array.Name)];
        if (ColumnNames.CountBy(column => column).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
        {
            throw new InputException(name, $"has \"{repeated}\" more than once. Rename or remove all but one.");
        }
    }

    public string Name { get; }

    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>There are no lines, so an element's place stands for its line.</summary>
    public long LineOf(int row) => row + 1;

    public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns)
    {
        DataColumn[] found = [.. columns.Select(column => Find(column).Column(Name))];

        // What is read together is used row by row.
        if (Array.Find(found, column => column.Values.Length != found[0].Values.Length) is { } other)
        {
            throw new InputException(
                Name,
                $"{found[0].Name} has {Wording.Count(found[0].Values.Length, "value")} but {other.Name} has "
                + $"{Wording.Count(other.Values.Length)}. The columns of a table must be equally long.");
        }

        return found;
    }

    private ArrayBuilder Find(string name)
    {
        name = Unicode.Compose(name);
        List<ArrayBuilder> alike =
            [.. _arrays.Where(array => array.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
        return alike.Find(array => array.Name == name) ?? (alike is [var only]
            ? only
            : throw new InputException("", $"{Name} has no \"{name}\". {Wording.Suggest(name, ColumnNames)}"));
    }
}
