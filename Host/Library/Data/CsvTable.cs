using System.Runtime.CompilerServices;

namespace Poise.Hosting.Data;

/// <summary>A table in text, of data or of draws, whose columns are read on demand.</summary>
internal sealed record CsvTable(TextFile Text, CsvLayout Layout)
{
    public string Name => Text.Name;

    /// <summary>The decimal mark, if the config gives it.</summary>
    public char? Mark { get; init; }

    /// <summary>Further words for a missing value.</summary>
    public string[] Missing { get; init; } = [];

    /// <summary>The columns that the config says are text.</summary>
    public IReadOnlyList<int> TextColumns { get; init; } = [];

    /// <summary>Rows below it are not read, which also holds off those of a file that is still growing.</summary>
    public long LastLine { get; init; } = Text.Lines;

    /// <summary>Detects the layout, and notes what had to be guessed.</summary>
    public static CsvTable Open(TextFile text, Delimiter? delimiter, int? skip, Remarks remarks)
    {
        var layout = CsvLayout.Detect(text, delimiter, skip);
        text.RemarkOnGuess(remarks);
        if (layout.AreRowNamesGuessed)
        {
            remarks.Note(
                $"The header of {text.Name} is one cell short, so each row's first cell is taken as its name.");
        }

        return new(text, layout);
    }

    /// <exception cref="InputException">No column, or more than one, has the name.</exception>
    public int IndexOf(string column) => Layout.Names.Find(column) switch
    {
        [var index] => index,
        [] => throw new InputException(
            "",
            $"{Name} has no column \"{column}\" in its header on line {Layout.HeaderLine}. "
            + Wording.Suggest(column, Layout.Names.Named)
            + (Layout.Names.Count > 1 ? "" : " If it has more than one column, give the data a \"delimiter\".")),
        _ => throw new InputException(
            $"{Name}, line {Layout.HeaderLine}",
            $"several columns are named \"{column}\". Rename all but one."),
    };

    public TableRows Read(int[] indices, ColumnKind[] kinds, Remarks remarks)
    {
        if (Text.Lines * Math.Max(1, indices.Length) > Limits.DataCells)
        {
            throw new InputException(
                Name,
                $"has more than the limit of {Wording.Count(Limits.DataCells)} cells in the columns used. "
                + "Use fewer rows or columns.");
        }

        var builders =
            indices.Zip(kinds, (index, kind) => new ColumnBuilder(this, Layout.Names[index], kind)).ToArray();
        var hashRows = new HashRows(Layout, TextColumns.Contains(0));
        var lines = Fill(indices, builders, hashRows);
        if (Array.Exists(builders, builder => builder.NeedsRereading))
        {
            var revised = builders.Zip(kinds, (builder, kind) => builder.NeedsRereading ? ColumnKind.Text : kind);
            return Read(indices, [.. revised], remarks);
        }

        var columns = Array.ConvertAll(builders, builder => builder.Build());
        var numbers = Array.ConvertAll(builders, builder => builder.Numbers);
        return DecimalMark.Settle(numbers, Name, Layout.Delimiter, remarks) is { } mark
            ? (this with { Mark = mark }).Read(indices, kinds, remarks)
            : new(columns, lines, hashRows);
    }

    /// <summary>Whether a record has a cell for each named column, and nothing beyond the header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWhole(RecordReader record, int extent) =>
        extent <= Layout.Names.Count && record.Count >= Layout.Names.Extent;

    // Returns each row's line.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Fill(int[] indices, ColumnBuilder[] builders, HashRows hashRows)
    {
        using var record = new RecordReader(Text, Layout.Delimiter, Layout.HeaderLastLine);
        var lines = GC.AllocateUninitializedArray<int>((int)Text.Lines);
        var rows = 0;
        while (record.MoveNext() && record.Line <= LastLine)
        {
            if (IsData(record, hashRows))
            {
                lines[rows++] = record.Line;
                for (var i = 0; i < indices.Length; i++)
                {
                    builders[i].Add(indices[i] < record.Count ? record[indices[i]] : [], record.Line);
                }
            }
        }

        return rows > 0
            ? lines
            : throw new InputException(Name, $"has no rows under its header on line {Layout.HeaderLine}.");
    }

    // False for an empty row or a comment.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsData(RecordReader record, HashRows hashRows)
    {
        if (record.LastLine > record.Line && record.HasStrayQuote())
        {
            throw Refusal(
                record,
                "a quote here is not closed. Put the whole cell in quotes, and double any quote inside it.");
        }

        var extent = record.Extent();
        var isWhole = IsWhole(record, extent);
        if (extent == 0 || (record.Text is ['#', ..] && hashRows.IsComment(record, isWhole)))
        {
            return false;
        }

        return isWhole ? true : throw WrongWidth(record);
    }

    private InputException WrongWidth(RecordReader record) => Refusal(
        record,
        $"has {Wording.Count(record.Count, "cell")}, "
        + $"but the header on line {Layout.HeaderLine} has {Layout.Names.Count}. "
        + "Put quotes around a cell that holds the delimiter, and remove notes under the table.");

    private InputException Refusal(RecordReader record, string message) => new($"{Name}, line {record.Line}", message);
}

/// <summary>What one reading of a table gives.</summary>
/// <param name="Columns">The columns asked for.</param>
/// <param name="Lines">Each row's line.</param>
/// <param name="HashRows">The lines that start with #.</param>
internal sealed record TableRows(DataColumn[] Columns, int[] Lines, HashRows HashRows);
