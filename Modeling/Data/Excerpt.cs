namespace Poise.Modeling.Data;

/// <summary>Some rows of the fitted data, as if they were all of a new file.</summary>
/// <param name="table">The fitted data.</param>
/// <param name="height">Its number of rows. An array with no side of that length stays whole.</param>
/// <param name="rows">Those to keep, in their new order.</param>
internal sealed class Excerpt(Table table, int height, int[] rows) : IDataSource
{
    public string Name => table.Source!.Name;

    public IReadOnlyList<string> ColumnNames => table.Source!.ColumnNames;

    public IReadOnlyList<int> Rows => rows;

    public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns) => Read(columns, []);

    public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns, IReadOnlyList<string> categories) =>
        [.. columns.Select(name => Of(table.Read(name))), .. categories.Select(name => Of(table.Read(name, true)))];

    public long LineOf(int row) => row + 1;

    private DataColumn Of(DataColumn column)
    {
        if (column.Shape is [var lines, var across] && lines != height && across == height)
        {
            double Cell(int line, int row) => column.Values.Span[(line * height) + row];
            double[] cells = [.. Enumerable.Range(0, lines).SelectMany(_ => rows, Cell)];
            return new(column.Name, cells, column.Levels) { Shape = [lines, rows.Length] };
        }

        if (Table.Height(column) != height)
        {
            // Stan's data state their number of rows.
            var isCount = column is { Levels: null, Values.Span: [var only] } && only == height;
            return isCount ? new(column.Name, new double[] { rows.Length }) : column;
        }

        var width = column.Values.Length / height;
        double[] values = [.. rows.SelectMany(row => column.Values.Slice(row * width, width).ToArray())];
        return new(column.Name, values, column.Levels)
        {
            LevelNumbers = column.LevelNumbers,
            Shape = column.Shape is { } shape ? [rows.Length, .. shape.Skip(1)] : null,
        };
    }
}
