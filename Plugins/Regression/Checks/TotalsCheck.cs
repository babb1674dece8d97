using static MathNet.Numerics.SpecialFunctions;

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

    // A label alone proves nothing: there are total knees, and the leukaemia ALL. Its sums must be this unlikely.
    private const double GreatestChance = 0.01;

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
    private static List<Total> Labelled(Series[] texts, Series[] numbers, int count)
    {
        var marks = texts.Where(text => text.Levels!.Any(IsTotal))
            .Select(text => text.MapLevels(level => IsTotal(level) ? 1 : 0)).ToList();
        List<Total> totals = [];
        var logChance = 0.0;
        foreach (var column in marks.Count == 0 ? [] : numbers)
        {
            var rows = Enumerable.Range(0, count).ToLookup(row => marks.Exists(mark => mark[row] == 1));
            var (all, start) = (Parts.Of(column, rows[false]), 0);
            List<(int Row, int Parts)> sums = [];
            foreach (var row in rows[true])
            {
                Parts[] candidates = [all, Parts.Of(column, Enumerable.Range(start, row - start))];
                if (Array.Find(candidates, parts => parts.SumTo(column[row], Rounding, FewestParts)) is { } summed)
                {
                    sums.Add((row, summed.Count));
                }

                start = row + 1;
            }

            if (sums.Count > 0 && LogChance(column, sums, rows[true].Count()) is < 0 and var own)
            {
                logChance += own;
                totals.AddRange(sums.Select(sum => new Total(sum.Row, column)));
            }
        }

        return logChance < Math.Log(GreatestChance) ? totals : [];
    }

    // Roughly, that so many of the labelled rows would be sums by accident. An ordinary value is as large as k others
    // together about twice in k! times, and is then one of the column's steps up to there. A sum that recurs, as in
    // the doses 1, 2, 3 of a design, counts once.
    private static double LogChance(Series column, List<(int Row, int Parts)> sums, int labelled)
    {
        var step = Step(column);
        return BinomialLn(labelled, sums.Count) + sums.DistinctBy(sum => column[sum.Row]).Sum(
            sum => Math.Log(2 * Math.Max(step / Math.Abs(column[sum.Row]), 2 * Rounding))
                - FactorialLn(sum.Parts));
    }

    // The greatest common divisor of a column's values, to six decimals.
    private static double Step(Series column)
    {
        const double Scale = 1e6;
        var step = 0.0;
        foreach (var value in column.Values.Span)
        {
            for (var rest = Math.Round(Math.Abs(value) * Scale); rest > 0 && double.IsFinite(rest);)
            {
                (step, rest) = (rest, step % rest);
            }
        }

        return step / Scale;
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
