using Poise.Hosting.Presentation;

namespace Poise.Cli.Terminal;

/// <summary>
/// A result on standard output: its conclusion and its tables, without the standard errors that the files have.
/// </summary>
internal static class ResultDisplay
{
    private const int MostRows = 60;

    public static void Show(ExperimentResult result, string? folder)
    {
        var view = KnownKinds.View(result);
        Screen.Paragraph(result.Conclusion);

        // Without files, nothing may be left for them to tell.
        IEnumerable<Table> Shown(Table table) => folder is null ? [table] : table.Brief ?? [table];
        foreach (var table in view.ShownTables.SelectMany(Shown))
        {
            Console.WriteLine();
            Write(
                table.Trimmed(column => !column.EndsWith("_se", StringComparison.Ordinal)),
                folder is null ? int.MaxValue : MostRows);
        }

        string?[] closing = [view.Aside, folder is null ? null : $"The results are in {folder}"];
        if (closing.Any(line => line is not null))
        {
            Console.WriteLine();
            closing.OfType<string>().ToList().ForEach(Screen.Paragraph);
        }
    }

    private static void Write(Table table, int mostRows)
    {
        var rows = table.Rows.Take(mostRows).ToList();
        string[] Cells(object?[] row) => [.. row.Select((_, column) => table.Display(row, column))];
        TextTable.Write(
            [[.. table.Columns], .. rows.Select(Cells)],
            column => rows[0][column] is not string,
            [.. Enumerable.Range(0, table.Columns.Count).Where(column => table.Keys.Contains(table.Columns[column]))]);
        if (rows.Count < table.Rows.Count)
        {
            Screen.Paragraph($"{Wording.Count(table.Rows.Count - rows.Count)} more rows are in {table.Name}.csv.");
        }

        if (table.Footnote is { } footnote)
        {
            Screen.Paragraph(footnote);
        }
    }
}
