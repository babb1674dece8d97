namespace Poise.Plugins.Targets;

/// <summary>Reads the columns of a series, in which every cell is a number.</summary>
internal static class NumberColumns
{
    /// <exception cref="InputException">A column holds text, a value is missing, or there are too few rows.</exception>
    public static double[][] Read(IDataSource data, int fewestRows, params string[] names) =>
        [.. data.Read(names).Select(column => Numbers(data, column, fewestRows))];

    private static double[] Numbers(IDataSource data, DataColumn column, int fewestRows)
    {
        var values = column.Values.ToArray();
        if (column.Levels is not null)
        {
            throw new InputException("data", $"{data.Name}: \"{column.Name}\" holds text. It must hold numbers.");
        }

        if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var row)
        {
            throw new InputException(
                "data",
                $"{data.Name}, line {data.LineOf(row)}: \"{column.Name}\" is missing or infinite. Give it a value.");
        }

        return values.Length >= fewestRows
            ? values
            : throw new InputException("data", $"{data.Name} has too few rows. It needs at least {fewestRows}.");
    }
}
