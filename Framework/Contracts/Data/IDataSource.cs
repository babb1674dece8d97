using System.Globalization;

namespace Poise;

/// <summary>
/// A table of data. As an option's type it takes the path of a CSV file or a workbook, which the host reads.
/// </summary>
public interface IDataSource
{
    /// <summary>What messages call it: the file's name.</summary>
    string Name { get; }

    /// <summary>The columns' names, in order.</summary>
    IReadOnlyList<string> ColumnNames { get; }

    /// <summary>
    /// Reads some columns, in the order asked for. A name in another letter case is accepted when only one column fits.
    /// </summary>
    /// <exception cref="InputException">A column is unknown, or a cell cannot be read.</exception>
    IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns);

    /// <summary>
    /// Reads <paramref name="columns"/> as usual, followed by <paramref name="categories"/>, whose
    /// <see cref="DataColumn.Levels"/> are their cells' texts even where those are numbers: 007 and 7 are two levels.
    /// A name may be in both lists.
    /// </summary>
    /// <remarks>A source that holds numbers and not their text need not implement this.</remarks>
    /// <exception cref="InputException">A column is unknown, or a cell cannot be read.</exception>
    IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns, IReadOnlyList<string> categories) =>
        [.. Read([.. columns, .. categories]).Select((column, i) => i < columns.Count ? column : AsCategories(column))];

    /// <summary>
    /// The table in one sheet of a workbook, for a target's <c>sheet</c> option. Null gives this table.
    /// </summary>
    /// <exception cref="InputException">The source has no sheets.</exception>
    IDataSource InSheet(string? sheet) => sheet is null
        ? this
        : throw new InputException("sheet", $"{Name} is not a workbook, and has no sheets. Leave \"sheet\" out.");

    /// <summary>
    /// The line of the file that holds a row of the last reading, for messages. Rows count from 0 and lines from 1.
    /// </summary>
    long LineOf(int row);

    private static DataColumn AsCategories(DataColumn column)
    {
        if (column.Levels is not null)
        {
            return column;
        }

        // Adding 0 turns −0 into 0.
        var values = Array.ConvertAll(column.Values.ToArray(), value => value + 0.0);
        double[] numbers = [.. values.Where(value => !double.IsNaN(value)).Distinct().Order()];
        return new(
            column.Name,
            Array.ConvertAll(values, value => double.IsNaN(value) ? value : Array.BinarySearch(numbers, value)),
            Array.ConvertAll(numbers, number => number.ToString("R", CultureInfo.InvariantCulture)))
        {
            LevelNumbers = numbers,
        };
    }
}
