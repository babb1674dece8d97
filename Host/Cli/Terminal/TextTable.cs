namespace Poise.Cli.Terminal;

/// <summary>Aligned columns on standard output. They are never wrapped or cut to the terminal's width, so that scripts can read them too.</summary>
internal static class TextTable
{
    public static void Write(IReadOnlyList<string[]> rows, Func<int, bool> isNumeric)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => isNumeric(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            Console.WriteLine(Messages.Printable(string.Join("  ", cells).TrimEnd()));
        }
    }
}
