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

    /// <summary>What the terminal and the report both show, where only the file needs every row.</summary>
    public Table? Digest { get; init; }

    /// <summary>What a terminal shows in its place, if that is not the table itself.</summary>
    public IReadOnlyList<Table>? Brief { get; init; }

    /// <summary>What people are told below it.</summary>
    public string? Footnote { get; init; }

    /// <summary>
    /// The columns beside the first that tell its rows apart, and are repeated where it is cut in parts.
    /// </summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>The significant digits that people are shown.</summary>
    public int Digits { get; init; } = 4;

    public static Table Of<T>(
        string name,
        string title,
        IEnumerable<T> rows,
        params (string Name, Func<T, object?> Cell)[] columns) => new(
        name,
        title,
        Array.ConvertAll(columns, column => column.Name),
        [.. rows.Select(row => Array.ConvertAll(columns, column => column.Cell(row)))]);

    /// <summary>Text as a cell of one line that a spreadsheet shows as text.</summary>
    public static string CsvCell(string text) => Cell.Write(VisibleText.Of(text));

    /// <summary>A cell for people to read.</summary>
    public string Display(object?[] row, int column) => row[column] is double number && double.IsFinite(number)
        ? Display(number, Columns[column], row)
        : VisibleText.Of(Exact(row[column]));

    /// <summary>Without the columns that hold no value at all.</summary>
    public Table Trimmed(Func<string, bool> keeps)
    {
        var kept = Enumerable.Range(0, Columns.Count)
            .Where(i => keeps(Columns[i]) && Rows.Any(row => row[i] is not (null or double.NaN))).ToList();
        return this with
        {
            Columns = kept.ConvertAll(i => Columns[i]),
            Rows = [.. Rows.Select(row => kept.Select(i => row[i]).ToArray())],
        };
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

    private static bool IsEstimate(string column) => column is "mean" or "median" or "q2.5" or "q5" or "q95" or "q97.5";

    private static string Significant(double number, int digits) => Math.Abs(number) is >= 1e-5 and < 1e12
        ? Wording.Fixed(number, Math.Max(0, digits - 1 - Magnitude(number)))
        : Wording.Number(number, digits);

    private static int Magnitude(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)));

    private static string Exact(object? cell) => cell switch
    {
        null or double.NaN => "NA",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        bool flag => flag ? "TRUE" : "FALSE",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
    };

    private string Display(double number, string column, object?[] row) => column switch
    {
        "rhat" => Diagnostics.Agreement.Text(number),
        "ess_bulk" or "ess_tail" => Wording.Fixed(number, 0),
        _ when column == "mcse_mean" || column.EndsWith("_se", StringComparison.Ordinal) => Significant(number, 2),
        _ when IsEstimate(column) && SpreadIn(row) is { } spread => Beside(number, spread),
        _ => Significant(number, Digits),
    };

    private double? SpreadIn(object?[] row) =>
        row.Where((_, i) => Columns[i] == "sd").FirstOrDefault() is double spread and > 0 and < 1e300 ? spread : null;

    // An estimate ends at the same place as its standard deviation: none has idle digits, and none loses any.
    private string Beside(double number, double spread)
    {
        var digits = number == 0 ? 1 : Digits + Magnitude(number) - Magnitude(spread);
        return spread >= 1e-5 && Math.Abs(number) < 1e12
            ? Wording.Fixed(number, Math.Max(0, Digits - 1 - Magnitude(spread)))
            : Wording.Number(number, Math.Clamp(digits, 1, 17));
    }
}
