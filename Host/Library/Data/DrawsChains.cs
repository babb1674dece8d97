namespace Poise.Hosting.Data;

/// <summary>Sorts a file's rows into chains.</summary>
internal static class DrawsChains
{
    /// <summary>Each chain's rows, in the order in which they were drawn.</summary>
    public static List<int[]> Of(DrawsFile file, DrawsColumns columns, Remarks remarks)
    {
        var chains = columns.Chain is { } chain
            ? ByLabel(file, chain)
            : ByRestarts(file, columns.Counter ?? columns.RowNumber, remarks);
        return columns.Counter is { } counter ? chains.ConvertAll(rows => Ordered(file, rows, counter)) : chains;
    }

    private static List<int[]> ByLabel(DrawsFile file, DataColumn chain)
    {
        double LabelOf(int row) => chain.Values.Span[row];
        if (Array.FindIndex(file.Rows, row => double.IsNaN(LabelOf(row))) is >= 0 and var unknown)
        {
            throw new InputException(
                file.PlaceOf(file.Rows[unknown]),
                $"{chain.Name} is missing. Give every draw its chain.");
        }

        return [.. file.Rows.GroupBy(LabelOf).OrderBy(rows => rows.Key).Select(rows => rows.ToArray())];
    }

    // Tables that were stacked without a chain column still show where each starts.
    private static List<int[]> ByRestarts(DrawsFile file, DataColumn? counter, Remarks remarks)
    {
        var rows = file.Rows;
        if (counter is null)
        {
            return [rows];
        }

        var first = counter.Values.Span[rows[0]];
        int[] starts =
            [.. Enumerable.Range(0, rows.Length).Where(i => counter.Values.Span[rows[i]] == first), rows.Length];
        List<int[]> chains = [.. starts.Zip(starts.Skip(1), (start, end) => rows[start..end])];
        if (chains.Count < 2 || chains[0].Length == 1)
        {
            return [rows];
        }

        remarks.Note($"{file.Name} is read as {chains.Count} chains, since the numbers of its rows start again.");
        return chains;
    }

    private static int[] Ordered(DrawsFile file, int[] rows, DataColumn counter)
    {
        double NumberOf(int row) => counter.Values.Span[row];
        if (Array.Exists(rows, row => double.IsNaN(NumberOf(row))))
        {
            return rows;
        }

        int[] ordered = [.. rows.OrderBy(NumberOf)];
        for (var i = 1; i < ordered.Length; i++)
        {
            if (NumberOf(ordered[i]) == NumberOf(ordered[i - 1]))
            {
                throw new InputException(
                    file.PlaceOf(ordered[i]),
                    $"{counter.Name} is {Wording.Number(NumberOf(ordered[i]), 15)} for the second time in its chain. "
                    + "Give each draw one row, and each chain its own number in a column named .chain.");
            }
        }

        return ordered;
    }
}
