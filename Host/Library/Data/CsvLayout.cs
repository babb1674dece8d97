namespace Poise.Hosting.Data;

/// <summary>Where a table starts in its file, and how its cells are separated.</summary>
/// <param name="Delimiter">What separates cells.</param>
/// <param name="HeaderLine">The header's line, counted from 1.</param>
/// <param name="Names">A name for each cell of a row; empty for an unnamed column, such as R's row names.</param>
internal sealed record CsvLayout(char Delimiter, int HeaderLine, IReadOnlyList<string> Names)
{
    private const int SampleLines = 200, SampleCharacters = 1 << 22;

    /// <summary>Stands for no delimiter at all, in a file of one column.</summary>
    private const char None = '~';

    /// <param name="text">The file.</param>
    /// <param name="delimiter">The delimiter, if the config gives it.</param>
    /// <param name="skip">The lines above the header, if the config gives them.</param>
    public static CsvLayout Detect(TextFile text, char? delimiter, int? skip)
    {
        var lines = Sample(text, skip ?? 0);
        if (lines.Count == 0)
        {
            throw new InputException(text.File.Name, "is empty. It needs a header and at least one row.");
        }

        // The delimiter is the one that cuts most lines into the same number of cells. On a tie a comma is more likely decimal.
        var (chosen, width, agreeing) = (delimiter is { } given ? [given] : "\t;,".ToCharArray())
            .Select(candidate =>
            {
                var (cells, count) = lines.CountBy(line => Split(line.Text, candidate).Count).MaxBy(entry => (entry.Value, entry.Key));
                return (candidate, Cells: cells, Count: cells > 1 ? count : 0);
            })
            .MaxBy(entry => entry.Count);
        var rows = lines.ConvertAll(line => Split(line.Text, chosen));
        var header = skip is null && agreeing > 0 ? FindHeader(rows, width) : 0;
        var areCommasDecimal = chosen == ',' && width == 2 && rows[header].Count == 1 && rows.Skip(header + 1).All(row => row.TrueForAll(IsNumber));
        if (delimiter is null && (agreeing == 0 || areCommasDecimal))
        {
            // One column, perhaps with decimal commas: its name is the last text above its numbers.
            header = skip is null ? Math.Max(0, lines.FindIndex(line => IsNumber(line.Text)) - 1) : 0;
            (chosen, width, rows[header]) = (None, 1, Split(lines[header].Text, None));
        }

        List<string> names = rows[header].Count == width - 1 ? ["", .. rows[header]] : rows[header];
        var place = $"{text.File.Name}, line {lines[header].Number}";
        return names.Count > Limits.DataColumns ? throw new InputException(place, $"has more than the limit of {Limits.DataColumns} columns.")
            : names.TrueForAll(name => name.Length == 0 || IsNumber(name))
                ? throw new InputException(place, "holds numbers where the header should be. Add a line with the columns' names.")
            : new(chosen, lines[header].Number, names);
    }

    private static bool IsNumber(string text) => NumberReader.LooksNumeric(Cell.Trim(text));

    // The first line that is as wide as the data and is no title, which a spreadsheet pads with empty cells. R's write.table
    // leaves the row names without a header cell, so a line one cell short counts if numbers follow right under it.
    private static int FindHeader(List<List<string>> rows, int width)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var filled = rows[i].Count(cell => cell.Length > 0);
            var isAboveData = i + 1 < rows.Count && rows[i + 1].Count == width && rows[i + 1].Skip(1).Any(IsNumber);
            var isTitle = filled == 1 && rows[i][0].Length > 0;
            if ((rows[i].Count >= width && filled > 0 && !isTitle) || (isAboveData && rows[i].Count >= width - 1 && filled > 0))
            {
                return i;
            }
        }

        return 0;
    }

    private static List<(int Number, string Text)> Sample(TextFile text, int skip)
    {
        using var reader = text.Open();
        List<(int, string)> lines = [];
        var characters = 0;
        bool NeedsMore() => lines.Count < SampleLines && (characters < SampleCharacters || lines.Count < 3);
        for (var number = 1; NeedsMore() && reader.ReadLine() is { } line; number++)
        {
            // CmdStan's comments start with #, but so may a header: that one has a delimiter and no "=".
            var isComment = line.StartsWith('#')
                && (line.Contains('=') || line.AsSpan().IndexOfAny(",;\t") < 0 || line.StartsWith("# ", StringComparison.Ordinal));
            if (number > skip && !isComment && line.AsSpan().IndexOfAnyExcept(",;\t\" ") >= 0)
            {
                lines.Add((number, line));
                characters += line.Length;
            }
        }

        return lines;
    }

    private static List<string> Split(string line, char delimiter)
    {
        List<string> cells = [];
        var isQuoted = false;
        for (int i = 0, start = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == delimiter && !isQuoted))
            {
                cells.Add(Cell.Text(Cell.Trim(line.AsSpan(start..i))));
                start = i + 1;
            }
            else
            {
                isQuoted ^= line[i] == '"';
            }
        }

        return cells;
    }
}
