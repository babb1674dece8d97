namespace Poise.Plugins.Regression.Formulas;

/// <summary>
/// Columns of a design of which each row has at most one that is not 0: a number, the indicators of a factor, or
/// their product. It costs by its rows, however many columns it has.
/// </summary>
/// <param name="Columns">Its columns' places in the design.</param>
/// <param name="Choices">
/// For each row of the data, its column's place, or −1 for none. Null if no factor is in it.
/// </param>
/// <param name="Numbers">Each row's value in that column. Null for 1.</param>
internal sealed record Strip(int[] Columns, int[]? Choices, Series? Numbers)
{
    // Up to here, multiplying by the zeros in vectors is faster than looking a coefficient up row by row.
    private const int MostDenseColumns = 8;

    public bool IsWide => Columns.Length > MostDenseColumns;

    public int ColumnAt(int row) => Choices is null ? Columns[0] : Choices[row];

    public double ValueAt(int row) => Numbers is null ? 1 : Numbers[row];
}
