using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Poise.Hosting.Data;

/// <summary>A CSV file as people save them. Its options settle what cannot be detected.</summary>
internal sealed class CsvFile : IDataSource, IPreparable
{
    private TextFile _text = null!;
    private CsvLayout _layout = null!;
    private ILookup<string, int> _indices = null!;
    private int[] _lines = [];

    [Option("The file.", Required = true, Shorthand = true)]
    public FileInfo Path { get; init; } = null!;

    [Option("Where to get the file, for the message when it is missing.")]
    public string? Source { get; init; }

    [Option("The character between cells. By default a comma, semicolon or tab is detected.")]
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

    public IReadOnlyList<string> ColumnNames { get; private set; } = [];

    public void Prepare(Remarks remarks)
    {
        var fault = !Path.Exists
            ? new Problem("", $"there is no file {Path.FullName}. {Source ?? "Check the path; in a config it is relative to the config's folder."}")
            : Path.Length > Limits.DataBytes
                ? new(Name, $"is larger than the limit of {Limits.DataBytes >> 30} GB. Keep only the rows and columns that the model uses.")
            : Delimiter is not (null or ['\t' or (>= ' ' and <= '~' and not ('"' or '#'))]) ? new("delimiter", "must be one character, such as \";\" or \"\\t\".")
            : Decimal is not (null or "." or ",") ? new("decimal", "must be \".\" or \",\".")
            : null;
        if (fault is not null)
        {
            throw new InputException([fault]);
        }

        _text = TextFile.Inspect(Path, Encoding);
        _layout = CsvLayout.Detect(_text, Delimiter?[0], Skip);
        _indices = _layout.Names.Index().ToLookup(column => column.Item, column => column.Index, StringComparer.OrdinalIgnoreCase);
        ColumnNames = [.. _layout.Names.Where(name => name.Length > 0)];
        if (_text.IsGuessed)
        {
            remarks.Note($"{Name} is not UTF-8 and was read as Windows-1252. If its accents look wrong, give the data an \"encoding\".");
        }
    }

    public long LineOf(int row) => _lines[row];

    public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns)
    {
        if (_text.MostLines * Math.Max(1, columns.Count) > Limits.DataCells)
        {
            throw new InputException(
                Name,
                $"has more than the limit of {Wording.Count(Limits.DataCells)} cells in the columns used. Use fewer rows or columns.");
        }

        int[] indices = [.. columns.Select(IndexOf)];
        HashSet<string> text = [.. (Text ?? []).Select(name => _layout.Names[IndexOf(name)])];
        while (true)
        {
            var numbers = new NumberReader(Decimal?[0]);
            var builders = Array.ConvertAll(
                indices,
                i => new ColumnBuilder(Name, _layout.Names[i], (int)_text.MostLines, numbers, Missing ?? [], text.Contains(_layout.Names[i])));
            ReadRows(indices, builders);
            var mostlyText = builders.Where(builder => builder.NeedsRereading && !builder.HoldsFormattedNumbers())
                .Select(builder => builder.Name).ToList();
            if (mostlyText.Count == 0)
            {
                DataColumn[] built = [.. builders.Select(builder => builder.Build())];
                numbers.CheckMarks(Name, _layout.Delimiter);
                return built;
            }

            text.UnionWith(mostlyText);
        }
    }

    private int IndexOf(string column)
    {
        var alike = _indices[column].ToList();
        var exact = alike.FindAll(i => _layout.Names[i] == column);
        return (exact.Count > 0 ? exact : alike) switch
        {
            [var index] => index,
            [] => throw new InputException(
                "",
                $"{Name} has no column \"{column}\" in its header on line {_layout.HeaderLine}. {Wording.Suggest(column, ColumnNames)}"),
            _ => throw new InputException($"{Name}, line {_layout.HeaderLine}", $"several columns are named \"{column}\". Rename all but one."),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(int[] indices, ColumnBuilder[] builders)
    {
        using var stream = _text.Open();
        for (var i = 0; i < _layout.HeaderLine; i++)
        {
            stream.ReadLine();
        }

        _lines = new int[_text.MostLines];
        var (rows, next) = (0, _layout.HeaderLine + 1);
        try
        {
            using var reader = new Sep(_layout.Delimiter).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(stream);
            foreach (var row in reader)
            {
                // Counted from where rows end, because Sep misplaces the start of a first row that is no header.
                (var line, next) = (next, _layout.HeaderLine + row.LineNumberToExcl);
                if (IsData(row, line, isOneLine: next - line <= 1))
                {
                    _lines[rows++] = line;
                    for (var i = 0; i < indices.Length; i++)
                    {
                        builders[i].Add(Cell.Trim(row[indices[i]].Span), line);
                    }
                }
            }
        }
        catch (NotSupportedException)
        {
            throw new InputException($"{Name}, line {next}", "a row here never ends. Look for a quote that is not closed.");
        }

        if (rows == 0)
        {
            throw new InputException(Name, $"has no rows under its header on line {_layout.HeaderLine}.");
        }
    }

    // False for an empty row or a comment.
    private bool IsData(SepReader.Row row, int line, bool isOneLine)
    {
        var width = _layout.Names.Count;
        var filled = row.ColCount;
        while (filled > 0 && Cell.Trim(row[filled - 1].Span).IsEmpty)
        {
            filled--;
        }

        // A stray quote swallows the lines up to the next one.
        for (var i = 0; i < row.ColCount && !isOneLine; i++)
        {
            if (row[i].Span.Trim(" \t") is var cell && cell.ContainsAny('\n', '\r') && cell is not ['"', .., '"'])
            {
                throw new InputException(
                    $"{Name}, line {line}",
                    "a quote here is not closed. Put the whole cell in quotes, and double any quote inside it.");
            }
        }

        var isWhole = filled <= width && (row.ColCount >= width || _layout.Names.Skip(row.ColCount).All(name => name.Length == 0));
        if (filled == 0 || (row.Span is ['#', ..] && (!isWhole || row.Span is ['#'] or ['#', ' ', ..])))
        {
            return false;
        }

        return isWhole
            ? true
            : throw new InputException(
                $"{Name}, line {line}",
                $"has {Wording.Count(row.ColCount, "cell")}, but the header on line {_layout.HeaderLine} has {width}. "
                + "Put quotes around a cell that holds the delimiter, and remove notes under the table.");
    }
}
