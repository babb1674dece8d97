namespace Poise.Hosting.Data;

/// <summary>Where a table starts in its file, and how its cells are separated.</summary>
internal sealed class CsvLayout
{
    // On a tie the first wins, since a comma is then more likely decimal.
    private static readonly Delimiter[] Usual = [new('\t'), new(';'), new(',')];

    // These are common inside cells, so they need more proof.
    private static readonly Delimiter[] Unusual = [new('|'), Delimiter.Spaces];

    private readonly IReadOnlyList<ColumnContent> _contents;

    private CsvLayout(TableSample sample, int? skip)
    {
        var search = new HeaderSearch(sample, skip);
        var header = search.Find();
        var hasRowNames = search.HasRowNames(header);
        _contents = sample.Contents;
        Delimiter = sample.Delimiter;
        (HeaderLine, HeaderLastLine) = (header.Line, header.LastLine);
        Names = new(hasRowNames ? ["", .. header.Cells] : header.Cells);
        AreRowNamesGuessed = hasRowNames && !header.StartsWithQuote;
        var above = sample.Records.Where(record => record.Line < header.Line);
        Comments = [.. above.Where(record => record.LooksLikeComment).Select(record => record.Text)];
    }

    public Delimiter Delimiter { get; }

    /// <summary>The header's line, counted from 1.</summary>
    public int HeaderLine { get; }

    public int HeaderLastLine { get; }

    public ColumnNames Names { get; }

    /// <summary>True when the header is one cell short, and not quoted as R would by default.</summary>
    public bool AreRowNamesGuessed { get; }

    /// <summary>The comments above the header.</summary>
    public IReadOnlyList<string> Comments { get; }

    /// <param name="text">The file.</param>
    /// <param name="delimiter">The delimiter, if it is known.</param>
    /// <param name="skip">The lines above the header, if the config gives them.</param>
    public static CsvLayout Detect(TextFile text, Delimiter? delimiter, int? skip)
    {
        var head = new FileHead(text, skip ?? 0);
        var sample = delimiter is null ? TryDelimiters(head, skip) : new(head, delimiter);
        if (sample.Records.Count == 0)
        {
            throw new InputException(text.Name, "is empty. It needs a header and at least one row.");
        }

        var layout = new CsvLayout(sample, skip);
        var place = $"{text.Name}, line {layout.HeaderLine}";
        if (layout.Names.Count > Limits.DataColumns)
        {
            throw new InputException(place, $"has more than the limit of {Limits.DataColumns} columns.");
        }

        return layout.Names.Named.All(name => NumberReader.LooksNumeric(name))
            ? throw new InputException(
                place,
                "holds numbers where the header should be. Add a line with the columns' names.")
            : layout;
    }

    public ColumnContent ContentOf(int column) => column < _contents.Count ? _contents[column] : ColumnContent.Unknown;

    // The delimiter is the one that cuts most rows, and the header, into the same number of cells.
    private static TableSample TryDelimiters(FileHead head, int? skip)
    {
        var best = Usual.Select(delimiter => new TableSample(head, delimiter)).MaxBy(sample => sample.Agreeing)!;
        var header = best.Agreeing > 0 ? new HeaderSearch(best, skip).Find() : null;
        var splitsHeader = header is { Cells.Length: > 1 };
        if (splitsHeader && header == best.Rows[0])
        {
            return best;
        }

        // What passed for a header under a title may be a row that was cut at its decimal commas.
        var unusual = Unusual.Select(delimiter => new TableSample(head, delimiter))
            .Where(sample => !splitsHeader || sample.NumberColumns > best.NumberColumns)
            .FirstOrDefault(sample => IsTable(sample, skip));
        return unusual ?? (header is null || AreCommasInCells(best, header) ? new(head, Delimiter.None) : best);
    }

    private static bool IsTable(TableSample sample, int? skip)
    {
        if (2 * sample.Agreeing < sample.Rows.Count || sample.Agreeing == 0)
        {
            return false;
        }

        var header = new HeaderSearch(sample, skip).Find();
        var isRowOfData = header != sample.Rows[0] && sample.IsLikeData(header);
        return !isRowOfData && (header.StartsWithQuote || (header.Cells.Length > 1 && sample.HasNumbers));
    }

    // Under a header of one name, commas are inside the cells of one column, unless quotes show them to follow row
    // names.
    private static bool AreCommasInCells(TableSample sample, Record header) =>
        sample.Delimiter.Character == ',' && header.Cells.Length == 1
        && !sample.FullRows.TrueForAll(row => row.StartsWithQuote);
}
