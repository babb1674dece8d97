namespace Poise.Hosting.Data;

/// <summary>What the head of a file looks like under one delimiter.</summary>
internal sealed class TableSample
{
    private readonly Lazy<ColumnContent[]> _contents;

    public TableSample(FileHead head, Delimiter delimiter)
    {
        Delimiter = delimiter;
        Records = head.Split(delimiter);
        Rows = Records.FindAll(record => !record.LooksLikeComment) is [_, ..] rows ? rows : Records;
        Width = Rows.GroupBy(row => row.Cells.Length).MaxBy(same => (same.Count(), same.Key))?.Key ?? 0;
        FullRows = Rows.FindAll(row => row.Cells.Length == Width);
        _contents = new(FindContents);
    }

    public Delimiter Delimiter { get; }

    public List<Record> Records { get; }

    /// <summary>The records that do not look like comments, unless all do.</summary>
    public List<Record> Rows { get; }

    /// <summary>The commonest number of cells in a row.</summary>
    public int Width { get; }

    public List<Record> FullRows { get; }

    /// <summary>How many rows the delimiter cuts into the same number of cells.</summary>
    public int Agreeing => Width > 1 ? FullRows.Count : 0;

    public IReadOnlyList<ColumnContent> Contents => _contents.Value;

    public int NumberColumns => Contents.Count(content => content == ColumnContent.Numbers);

    public bool HasNumbers => NumberColumns > 0;

    /// <summary>Whether a record has numbers, and no text, in the columns of numbers.</summary>
    public bool IsLikeData(Record record)
    {
        var cells = record.Cells.Take(Width)
            .Where((cell, i) => Contents[i] == ColumnContent.Numbers && cell.Length > 0);
        return cells.Any() && cells.All(cell => Cell.IsMissing(cell) || IsNumber(cell));
    }

    private static bool IsNumber(string cell) => Cell.IsNaN(cell) || NumberReader.LooksNumeric(cell);

    private ColumnContent[] FindContents()
    {
        // The first full row is most likely the header.
        var rows = Records.FindAll(record => record.Cells.Length == Width && record.Line >= FullRows[0].Line);
        rows.RemoveRange(0, rows.Count > 1 ? 1 : 0);
        var contents = new ColumnContent[Width];
        for (var column = 0; column < Width; column++)
        {
            int numbers = 0, texts = 0;
            foreach (var row in rows)
            {
                if (!Cell.IsMissing(row.Cells[column]) && !(column == 0 && row.LooksLikeComment))
                {
                    var isNumber = IsNumber(row.Cells[column]);
                    numbers += isNumber ? 1 : 0;
                    texts += isNumber ? 0 : 1;
                }
            }

            contents[column] = (numbers, texts) switch
            {
                (0, > 0) => ColumnContent.Text,
                ( > 0, _) when numbers >= texts => ColumnContent.Numbers,
                _ => ColumnContent.Unknown,
            };
        }

        return contents;
    }
}

/// <summary>What a column holds in the head of its file.</summary>
internal enum ColumnContent
{
    Unknown,

    /// <summary>At least as many numbers as texts.</summary>
    Numbers,

    /// <summary>Text and no number.</summary>
    Text,
}
