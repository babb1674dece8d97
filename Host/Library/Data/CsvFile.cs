namespace Poise.Hosting.Data;

/// <summary>
/// A table as people save them: CSV, CSV in gzip, or a workbook; or arrays in Stan's JSON. Its options settle what
/// cannot be detected.
/// </summary>
internal sealed class CsvFile : IDataSource, IPreparable
{
    private Remarks _remarks = null!;
    private Workbook? _workbook;
    private CsvTable? _table;
    private IDataSource? _arrays;
    private IReadOnlyList<string>? _knownText;
    private int[] _lines = [];

    [Option("The file: CSV, .csv.gz, .xlsx, or .json in Stan's layout.", Required = true, Shorthand = true)]
    public FileInfo Path { get; init; } = null!;

    [Option("The sheet of a workbook that has several.")]
    public string? Sheet { get; set; }

    [Option("Where to get the file, for the message when it is missing.")]
    public string? Source { get; init; }

    [Option("The character between cells. By default a comma, semicolon, tab, bar or spaces are detected.")]
    public string? Delimiter { get; init; }

    [Option("The decimal mark, \".\" or \",\". By default it is detected.")]
    public string? Decimal { get; init; }

    [Option("The encoding, such as \"windows-1250\". By default UTF-8, UTF-16 or Windows-1252 is detected.")]
    public string? Encoding { get; init; }

    [Option("The number of lines above the header. By default they are detected.", Minimum = 0)]
    public int? Skip { get; init; }

    [Option("What marks a missing value, besides an empty cell, NA and NaN.")]
    public IReadOnlyList<string>? Missing { get; init; }

    [Option("Columns that are categories although they hold numbers too.")]
    public IReadOnlyList<string>? Text { get; init; }

    public string Name => Path.Name;

    public IReadOnlyList<string> ColumnNames => _arrays?.ColumnNames ?? Table.Layout.Names.Named;

    // A workbook's table waits until it is asked for, since the target may yet name its sheet.
    private CsvTable Table => _table ??= Open(_workbook!.Read(Sheet, Decimal?[0] ?? '.'), Workbook.Delimiter);

    /// <summary>A prepared file whose cells mean what those of another did.</summary>
    public static CsvFile Like(CsvFile? other, FileInfo path, Remarks remarks)
    {
        var like = new CsvFile { Path = path, Source = "Check the path." };
        if (other is not null && path.Exists && !StanJson.Holds(path, encoding: null))
        {
            like = new() { Path = path, Decimal = other.Decimal, Missing = other.Missing, _knownText = other.Text };
        }

        like.Prepare(remarks);
        return like;
    }

    public void Prepare(Remarks remarks)
    {
        InputFile.Require(Path, Source ?? "Check the path; in a config it is relative to the config's folder.");
        if (Delimiter is not (null or ['\t' or (>= ' ' and <= '~' and not ('"' or '#'))]))
        {
            throw new InputException("delimiter", "must be one character, such as \";\" or \"\\t\".");
        }

        if (Decimal is not (null or "." or ","))
        {
            throw new InputException("decimal", "must be \".\" or \",\".");
        }

        _remarks = remarks;
        if (InputFile.IsZip(Path))
        {
            _workbook = new(Path, remarks);
            return;
        }

        if (Sheet is not null)
        {
            throw new InputException("sheet", $"{Name} is not a workbook, and has no sheets. Leave \"sheet\" out.");
        }

        if (!StanJson.Holds(Path, Encoding))
        {
            _table = Open(InputFile.AsText(Path, Encoding), Delimiter is null ? null : new(Delimiter[0]));
            return;
        }

        _arrays = (Delimiter, Decimal, Skip, Missing, Text) is (null, null, null, null, null)
            ? StanJson.Read(Path, Encoding, remarks)
            : throw new InputException(
                "", $"{Name} is JSON, to which a table's options do not apply. Give its path alone.");
    }

    public IDataSource InSheet(string? sheet)
    {
        if (sheet is null || sheet == Sheet)
        {
            return this;
        }

        if (Sheet is not null)
        {
            throw new InputException(
                "sheet",
                $"is \"{sheet}\", but the data names the sheet \"{Sheet}\". Keep one of them.");
        }

        var other = (CsvFile)MemberwiseClone();
        (other.Sheet, other._table) = (sheet, null);
        other.Prepare(_remarks);
        return other;
    }

    public long LineOf(int row) => _arrays?.LineOf(row) ?? _lines[row];

    public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns) => Read(columns, []);

    public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns, IReadOnlyList<string> categories)
    {
        if (_arrays is not null)
        {
            return _arrays.Read(columns, categories);
        }

        int[] indices = [.. columns.Concat(categories).Select(Table.IndexOf)];
        var text = Text ?? _knownText?.Where(name => Table.Layout.Names.Find(name).Count > 0) ?? [];
        var table = Table with { TextColumns = [.. text.Select(Table.IndexOf)] };
        var kinds = new ColumnKind[indices.Length];
        for (var i = 0; i < kinds.Length; i++)
        {
            var asked = i < columns.Count ? ColumnKind.Detected : ColumnKind.Categories;
            kinds[i] = table.TextColumns.Contains(indices[i]) ? ColumnKind.Text : asked;
        }

        var rows = table.Read(indices, kinds, _remarks);
        _lines = rows.Lines;
        rows.HashRows.Report(Name, _remarks);
        foreach (var (column, kind) in rows.Columns.Zip(kinds))
        {
            LevelChecks.WarnOfTwins(column, _remarks);
            if (kind == ColumnKind.Categories)
            {
                LevelChecks.WarnOfTextAmongNumbers(column, _remarks);
            }
        }

        return rows.Columns;
    }

    private CsvTable Open(TextFile text, Delimiter? delimiter) =>
        CsvTable.Open(text, delimiter, Skip, _remarks) with { Mark = Decimal?[0], Missing = [.. Missing ?? []] };
}
