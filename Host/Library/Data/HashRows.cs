namespace Poise.Hosting.Data;

/// <summary>
/// Tells comments from rows whose first cell starts with #, and keeps count, so that neither is silent.
/// </summary>
/// <param name="layout">The table.</param>
/// <param name="startsWithText">Whether the config says that its first column is text.</param>
internal sealed class HashRows(CsvLayout layout, bool startsWithText)
{
    private readonly Lines _comments = new(), _leftOut = new(), _kept = new();
    private readonly bool _startsWithNumbers = !startsWithText && layout.ContentOf(0) == ColumnContent.Numbers;

    private readonly int[] _numberColumns =
        [.. Enumerable.Range(1, layout.Names.Count - 1).Where(i => layout.ContentOf(i) == ColumnContent.Numbers)];

    /// <param name="record">A record that starts with #.</param>
    /// <param name="isWhole">Whether it has a cell for each column.</param>
    public bool IsComment(RecordReader record, bool isWhole)
    {
        // #N/A and #17 are cells.
        if (isWhole && record.Text is not (['#'] or ['#', ' ', ..]))
        {
            return false;
        }

        var lines = isWhole ? Classify(record) : _comments;
        lines.Add(record.Line);
        return lines != _kept;
    }

    public void Report(string file, Remarks remarks)
    {
        if (_leftOut.Count > 0)
        {
            remarks.Warn(
                $"{file}: rows that start with # are left out as comments ({_leftOut}). If they are data, take the # "
                + "away or list the first column in the data's \"text\"; if not, delete them.");
        }

        if (_kept.Count > 0)
        {
            remarks.Note(
                $"{file}: rows that start with # are read as data ({_kept}). Delete them if they are comments.");
        }

        if (_comments.Count > 0)
        {
            remarks.Note($"{file}: comments among the rows are left out ({_comments}).");
        }
    }

    private Lines Classify(RecordReader record)
    {
        var hasNumber = _numberColumns.Any(i => i < record.Count && NumberReader.LooksNumeric(record[i]));
        if (_startsWithNumbers)
        {
            return hasNumber || NumberReader.LooksNumeric(record[0][1..].Trim()) ? _leftOut : _comments;
        }

        return hasNumber || _numberColumns.Length == 0 ? _kept : _comments;
    }

    private sealed class Lines
    {
        private int _first;

        public int Count { get; private set; }

        public void Add(int line) => _first = Count++ == 0 ? line : _first;

        public override string ToString() =>
            Count == 1 ? $"line {_first}" : $"line {_first} and {Wording.Count(Count - 1)} more";
    }
}
