namespace Poise.Cli.Terminal;

/// <summary>
/// Aligned columns that fit the screen, with no cell cut or broken. A name too long for its column gets a line of its
/// own, and columns that still do not fit follow in a further part, as R prints them.
/// </summary>
internal sealed class TextTable
{
    private const int Gap = 2, LeastForNames = 16;

    private readonly List<string[]> _rows;
    private readonly Func<int, bool> _isNumeric;
    private readonly int[] _widths;
    private readonly int _screen = Screen.Width;

    private TextTable(IReadOnlyList<string[]> rows, Func<int, bool> isNumeric)
    {
        _rows = [.. rows.Select(row => Array.ConvertAll(row, Hosting.Presentation.VisibleText.Of))];
        _isNumeric = isNumeric;
        _widths = [.. rows[0].Select((_, column) => _rows.Max(row => Screen.ColumnsOf(row[column])))];
    }

    /// <param name="rows">The header, then the rows.</param>
    /// <param name="isNumeric">Whether a column is aligned to the right.</param>
    /// <param name="keys">The columns after the first that every part repeats.</param>
    public static void Write(IReadOnlyList<string[]> rows, Func<int, bool> isNumeric, params IReadOnlyList<int> keys)
    {
        var table = new TextTable(rows, isNumeric);
        foreach (var (index, part) in table.Parts(keys).Numbered())
        {
            Console.Write(index == 0 ? "" : Environment.NewLine);
            table.Write(part);
        }
    }

    /// <summary>For text alone, of which the last column is prose.</summary>
    public static void WriteWithProse(IReadOnlyList<string[]> rows)
    {
        var table = new TextTable(rows, isNumeric: _ => false);
        var leading = Enumerable.Range(0, rows[0].Length - 1).ToList();
        foreach (var row in table._rows)
        {
            var line =
                string.Concat(leading.Select(column => table.Padded(row, column) + new string(' ', Gap))) + row[^1];
            Console.WriteLine(
                (Screen.WrapsOutput ? Screen.Wrapped(line, table._screen, table.WidthOf(leading)) : line).TrimEnd());
        }
    }

    private int WidthOf(IEnumerable<int> columns) => columns.Sum(column => Gap + _widths[column]);

    private List<List<int>> Parts(IReadOnlyList<int> keys)
    {
        var room = _screen - Math.Min(_widths[0], LeastForNames);
        List<List<int>> parts = [[.. keys]];
        foreach (var column in Enumerable.Range(1, _widths.Length - 1).Except(keys))
        {
            if (parts[^1].Count > keys.Count && WidthOf([.. parts[^1], column]) > room)
            {
                parts.Add([.. keys]);
            }

            parts[^1].Add(column);
        }

        return parts;
    }

    private void Write(List<int> columns)
    {
        var room = Math.Max(0, _screen - WidthOf(columns));
        var names = _rows.Select(row => Screen.ColumnsOf(row[0])).Where(width => width <= room).DefaultIfEmpty().Max();
        foreach (var row in _rows)
        {
            var isAlone = Screen.ColumnsOf(row[0]) > names;
            if (isAlone)
            {
                Console.WriteLine(Screen.Wrapped(row[0], _screen, indent: 0));
            }

            string[] cells =
                [Padded(isAlone ? "" : row[0], names, _isNumeric(0)), .. columns.Select(column => Padded(row, column))];
            Console.WriteLine(string.Join(new string(' ', Gap), cells).TrimEnd());
        }
    }

    private string Padded(string[] row, int column) => Padded(row[column], _widths[column], _isNumeric(column));

    private static string Padded(string cell, int width, bool isNumeric)
    {
        var padding = new string(' ', width - Screen.ColumnsOf(cell));
        return isNumeric ? padding + cell : cell + padding;
    }
}
