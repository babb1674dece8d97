namespace Poise.Plugins.Regression.Formulas;

/// <summary>
/// The rows on which a variable has no value for want of a cell. As in R, a cell that does not matter to its row, such
/// as one in the branch of <c>ifelse</c> not taken, may be empty.
/// </summary>
internal sealed class MissingValues
{
    private readonly SourceTable _table;

    public MissingValues(SourceTable table, IReadOnlyDictionary<Variable, IReadOnlyList<Series>> variables)
    {
        _table = table;
        var isIncomplete = new bool[table.RowCount];
        OrderedDictionary<string, HashSet<int>> causes = [];
        foreach (var (variable, results) in variables)
        {
            foreach (var column in variable.RowUses.Select(use => table.Column(use.Column, use.IsCode)))
            {
                var values = column.Values.Span;
                for (var row = 0; row < values.Length; row++)
                {
                    if (double.IsNaN(values[row]) && Lacks(results, row))
                    {
                        isIncomplete[row] = true;
                        causes.TryAdd(column.Label, []);
                        causes[column.Label].Add(row);
                    }
                }
            }
        }

        CompleteRows = [.. Enumerable.Range(0, table.RowCount).Where(row => !isIncomplete[row])];
        Causes = string.Join(", ", causes.Select(cause => $"{cause.Value.Count} in {cause.Key}"));
    }

    public int[] CompleteRows { get; }

    /// <summary>How many cells each column lacks, in words.</summary>
    public string Causes { get; }

    /// <summary>Tells of the rows that a fit leaves out, and refuses one that has none left.</summary>
    public void TellOfDropped(Remarks remarks)
    {
        var (all, used) = (_table.RowCount, CompleteRows.Length);
        if (used == 0)
        {
            throw new InputException(
                "formula",
                $"every row of {_table.Name} has a missing value ({Causes}). "
                + "Leave out the columns that are mostly empty.");
        }

        if (used < all)
        {
            remarks.Warn($"Dropped {all - used} of {all} rows for a missing value ({Causes}); {used} rows are used.");
        }
    }

    private static bool Lacks(IReadOnlyList<Series> results, int row) =>
        results.Any(result => double.IsNaN(result[row]));
}
