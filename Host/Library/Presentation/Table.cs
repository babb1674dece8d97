using System.Globalization;
using System.Text;
using Poise.Hosting.Data;

namespace Poise.Hosting.Presentation;

/// <summary>One table of a result. The CSV files, the console and the report all show these.</summary>
/// <param name="Name">Its file's name, without the extension.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Columns">The columns' names.</param>
/// <param name="Rows">Cells are text, numbers, or null for a value that does not exist.</param>
internal sealed record Table(string Name, string Title, IReadOnlyList<string> Columns, IReadOnlyList<object?[]> Rows)
{
    /// <summary>True for a table that is only of use as a file, such as the points of a curve.</summary>
    public bool IsBulk { get; init; }

    /// <summary>The significant digits that people are shown.</summary>
    public int Digits { get; init; } = 4;

    public static Table Of<T>(string name, string title, IEnumerable<T> rows, params IEnumerable<(string Name, Func<T, object?> Cell)> columns)
    {
        var all = columns.ToList();
        return new(name, title, all.ConvertAll(column => column.Name), [.. rows.Select(row => all.Select(column => column.Cell(row)).ToArray())]);
    }

    /// <summary>Text as a cell of one line that a spreadsheet shows as text.</summary>
    public static string CsvCell(string text) => Cell.Write(VisibleText.Of(text));

    /// <summary>A cell for people to read.</summary>
    public string Display(object? cell, string column) => cell switch
    {
        null or double.NaN => "NA",
        double number when double.IsInfinity(number) => number > 0 ? "inf" : "-inf",
        double number when column == "rhat" => Diagnostics.Agreement.Text(number),
        double number when Math.Abs(number) is >= 1000 and < 1e12 && !column.EndsWith("_se", StringComparison.Ordinal) && !IsEstimate(column) =>
            Wording.Fixed(number, 0),
        double number =>
            Significant(number, column.EndsWith("_se", StringComparison.Ordinal) || column == "mcse_mean" ? 2 : Math.Abs(number) >= 1000 ? 7 : Digits),
        _ => VisibleText.Of(Exact(cell)),
    };

    /// <summary>Without the columns that hold no value at all.</summary>
    public Table Trimmed(Func<string, bool> keeps)
    {
        var kept = Enumerable.Range(0, Columns.Count).Where(i => keeps(Columns[i]) && Rows.Any(row => row[i] is not (null or double.NaN))).ToList();
        return this with { Columns = kept.ConvertAll(i => Columns[i]), Rows = [.. Rows.Select(row => kept.Select(i => row[i]).ToArray())] };
    }

    public string ToCsv()
    {
        var text = new StringBuilder().AppendJoin(',', Columns.Select(CsvCell)).Append('\n');
        foreach (var row in Rows)
        {
            text.AppendJoin(',', row.Select(cell => cell is string word ? CsvCell(word) : Exact(cell))).Append('\n');
        }

        return text.ToString();
    }

    private static bool IsEstimate(string column) => column is "mean" or "q5" or "median" or "q95";

    private static string Significant(double number, int digits) => Math.Abs(number) is >= 1e-5 and < 1e12
        ? Wording.Fixed(number, Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(number)))))
        : Wording.Number(number, digits);

    private static string Exact(object? cell) => cell switch
    {
        null or double.NaN => "NA",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        bool flag => flag ? "TRUE" : "FALSE",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
    };
}
