namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Warns of a row that sums others. With a label of its own it has a coefficient to itself, and so escapes the
/// <see cref="InfluenceCheck"/>.
/// </summary>
internal static class TotalsCheck
{
    // A total may have been taken before its parts were rounded.
    private const double Rounding = 1e-3;

    // Without a label that says so, one column proves a total only if it agrees in more digits than chance would give.
    private const double Exact = 1e-9, LeastTellingCount = 1000;

    private const int FewestParts = 2, FewestUnlabelledParts = 5;

    private static readonly string[] Words = ["total", "totals", "subtotal", "sum", "all", "overall"];

    /// <param name="frame">The data.</param>
    /// <param name="told">A row that has been warned of already.</param>
    /// <param name="remarks">Receives the warning.</param>
    public static void Run(DataFrame frame, int? told, Remarks remarks)
    {
        var table = frame.Table;
        var columns = table.Columns.ToLookup(column => column.Levels is null);
        var found = Labelled([.. columns[false]], [.. columns[true]], table.RowCount)
            .Concat(AtTheEnds([.. columns[true]], table.RowCount))
            .Where(total => Array.BinarySearch(frame.Rows, total.Row) >= 0).DistinctBy(total => total.Row).ToList();
        if (found.Exists(total => total.Row != told))
        {
            var lines = Phrases.List(found.Select(total => $"{table.LineOf(total.Row)}"));
            remarks.Warn(
                $"A total is fitted as an observation: {table.Name}, line{(found.Count > 1 ? "s" : "")} {lines}, "
                + $"where {found[0].Column.Label} is the sum of other rows. Remove such rows from the data.");
        }
    }

    // Each sums all the plain rows, or those since the last such label.
    private static IEnumerable<Total> Labelled(Series[] texts, Series[] numbers, int count)
    {
        var marks = texts.Where(text => text.Levels!.Any(IsTotal))
            .Select(text => text.MapLevels(level => IsTotal(level) ? 1 : 0)).ToList();
        foreach (var column in marks.Count == 0 ? [] : numbers)
        {
            var rows = Enumerable.Range(0, count).ToLookup(row => marks.Exists(mark => mark[row] == 1));
            var (all, start) = (Parts.Of(column, rows[false]), 0);
            foreach (var row in rows[true])
            {
                var block = Parts.Of(column, Enumerable.Range(start, row - start));
                if (all.SumTo(column[row], Rounding, FewestParts) || block.SumTo(column[row], Rounding, FewestParts))
                {
                    yield return new(row, column);
                }

                start = row + 1;
            }
        }
    }

    private static IEnumerable<Total> AtTheEnds(Series[] numbers, int count)
    {
        foreach (var row in new[] { 0, count - 1 })
        {
            var others = Enumerable.Range(row == 0 ? 1 : 0, count - 1);
            Parts Others(Series column) => Parts.Of(column, others);

            // Most columns soon show a larger value, which spares summing them.
            bool IsLargest(Series column) => !others.Any(other => Math.Abs(column[other]) >= Math.Abs(column[row]));
            bool IsTelling(Series column) => Others(column).SumTo(column[row], Exact, FewestUnlabelledParts)
                && (column[row] >= LeastTellingCount || !double.IsInteger(column[row] * 10));
            var sums = Array.FindAll(
                numbers,
                column => IsLargest(column) && Others(column).SumTo(column[row], Rounding, FewestUnlabelledParts));
            if (sums.Length > 1 || Array.Exists(sums, IsTelling))
            {
                yield return new(row, sums[0]);
            }
        }
    }

    private static bool IsTotal(Level level) =>
        level.Text.Split(' ', ':', '-', '_').Any(word => Words.Contains(word, StringComparer.OrdinalIgnoreCase));

    private sealed record Total(int Row, Series Column);

    // Parts of both signs may sum to one of themselves, as codes of ±1 do, so a total must pass each of them.
    private sealed record Parts(double Sum, double Largest, int Count)
    {
        public static Parts Of(Series column, IEnumerable<int> rows)
        {
            var (sum, largest, count) = (0.0, 0.0, 0);
            foreach (var row in rows)
            {
                if (Math.Abs(column[row]) is > 0 and var size)
                {
                    (sum, largest, count) = (sum + column[row], Math.Max(largest, size), count + 1);
                }
            }

            return new(sum, largest, count);
        }

        public bool SumTo(double total, double tolerance, int fewest) =>
            Count >= fewest && Math.Abs(total) > Largest && Math.Abs(total - Sum) <= tolerance * Math.Abs(Sum);
    }
}
