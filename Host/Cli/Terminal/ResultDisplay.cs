using Poise.Hosting;
using Poise.Hosting.Operations;
using Poise.Hosting.Presentation;

namespace Poise.Cli.Terminal;

/// <summary>A result on standard output: its conclusion and its tables, without the standard errors that the files have.</summary>
internal static class ResultDisplay
{
    private const int MostRows = 60;

    public static void Show(ExperimentResult result, string? folder)
    {
        var view = KnownKinds.View(result);
        Console.WriteLine(VisibleText.Of(result.Conclusion));
        foreach (var table in view.Tables.Where(table => !table.IsBulk)
            .Select(table => table.Trimmed(column => !column.EndsWith("_se", StringComparison.Ordinal))))
        {
            var rows = table.Rows.Take(folder is null ? int.MaxValue : MostRows).ToList();
            Console.WriteLine();
            TextTable.Write(
                [[.. table.Columns], .. rows.Select(row => row.Zip(table.Columns, table.Display).ToArray())],
                column => rows[0][column] is not string);
            if (rows.Count < table.Rows.Count)
            {
                Console.WriteLine($"{table.Rows.Count - rows.Count} more rows are in {table.Name}.csv.");
            }
        }

        string?[] closing = [view.Aside, folder is null ? null : $"The results are in {folder}"];
        if (closing.Any(line => line is not null))
        {
            Console.WriteLine($"\n{string.Join('\n', closing.OfType<string>())}");
        }
    }
}
