namespace Poise.Hosting.Data;

/// <summary>Finds the header under titles, details of an export and comments.</summary>
/// <param name="sample">A sample with at least one record.</param>
/// <param name="skip">The lines above the header, if the config gives them.</param>
internal sealed class HeaderSearch(TableSample sample, int? skip)
{
    private readonly List<Record> _rows = sample.Rows;

    // Without the empty columns that a spreadsheet leaves at the right.
    private readonly int _width = sample.FullRows.Max(row => row.Extent);

    public Record Find()
    {
        var first = skip is not null ? _rows[0] : _rows[FindAmongRows()];
        return FindAmongComments(first) ?? first;
    }

    /// <summary>
    /// Whether the rows start with names that have no cell in the header, as R's <c>write.table</c> leaves them.
    /// Names are quoted or all differ, which a row split at a decimal comma seldom does.
    /// </summary>
    public bool HasRowNames(Record header)
    {
        var rows = sample.FullRows.FindAll(row => row.Line > header.Line);
        var allDiffer = rows.DistinctBy(row => row.Cells[0]).Count() == rows.Count;
        return header.Cells.Length == _width - 1 && (allDiffer || rows.TrueForAll(row => row.StartsWithQuote));
    }

    private int FindAmongRows()
    {
        if (sample.Width == 1)
        {
            return Math.Max(0, _rows.FindIndex(sample.IsLikeData) - 1);
        }

        return Enumerable.Range(0, _rows.Count).FirstOrDefault(i => CouldBeHeader(i) && !HasFullerHeaderBelow(i));
    }

    // A spreadsheet pads a title with empty cells. A row that is one cell short counts if numbers follow right under
    // it.
    private bool CouldBeHeader(int index)
    {
        var (row, next) = (_rows[index], _rows.ElementAtOrDefault(index + 1));
        var isTitle = row.Extent == 1;
        var isAboveNumbers = next?.Cells.Length == sample.Width
            && next.Cells.Skip(_width > 1 ? 1 : 0).Any(cell => NumberReader.LooksNumeric(cell));
        return isAboveNumbers ? row.Cells.Length >= _width - 1 : row.Cells.Length >= _width && !isTitle;
    }

    // Details of an export, and the names of groups of columns, leave gaps above cells that the header fills.
    private bool HasFullerHeaderBelow(int index)
    {
        var row = _rows[index];
        bool FillsGap(Record other) => other.Filled > row.Filled
            && row.Cells.Zip(other.Cells).Skip(1).Any(pair => pair is { First: "", Second: not "" });
        return sample.HasNumbers && _rows.Skip(index + 1).TakeWhile(HasNoNumber).Any(FillsGap);
    }

    private bool HasNoNumber(Record row) =>
        !sample.IsLikeData(row) && !row.Cells.Any(cell => NumberReader.LooksNumeric(cell));

    // NumPy writes "# y,x", and a column may be named "# of visits". Such a line is the header if it is as wide as
    // the table and only data follows it.
    private Record? FindAmongComments(Record firstRow)
    {
        var above = sample.Records.Where(record => record.Line <= firstRow.Line && record.LooksLikeComment)
            .Select(WithoutLoneHash)
            .Where(record => record.Cells.Length == sample.Width && !record.IsSetting);
        if (sample.IsLikeData(firstRow))
        {
            return above.LastOrDefault(record => !sample.IsLikeData(record));
        }

        // Where the rows do not show it, the config may point to it.
        return sample.Width > 1 ? above.FirstOrDefault(record => record.Line == skip + 1) : null;
    }

    private Record WithoutLoneHash(Record record) =>
        sample.Delimiter.Repeats && record.Cells is ["#", .. var names] ? record with { Cells = names } : record;
}
