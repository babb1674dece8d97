namespace Poise.Hosting.Data;

/// <summary>The first lines of a file, kept so that each delimiter can be tried on them.</summary>
internal sealed class FileHead
{
    private const int EnoughRows = 200, FewestRows = 3, EnoughCharacters = 1 << 21;
    private const int MostLines = 100_000, MostCharacters = 4 * TextFile.LongestLine, MostStrayQuotes = 20;

    private readonly string _name;
    private readonly List<string> _lines = [];
    private readonly List<int> _numbers = [];

    public FileHead(TextFile text, int skip)
    {
        _name = text.Name;
        using var reader = text.Open(skip);
        int rows = 0, characters = 0;
        for (long number = skip + 1L; number <= int.MaxValue && reader.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            _lines.Add(line);
            _numbers.Add((int)number);
            rows += line.StartsWith('#') || IsEmptyRow(line) ? 0 : 1;
            characters += line.Length;
            var isEnough = rows >= EnoughRows || (rows >= FewestRows && characters >= EnoughCharacters);
            if (isEnough || _lines.Count >= MostLines || characters >= MostCharacters)
            {
                break;
            }
        }
    }

    /// <summary>The records that are not empty.</summary>
    public List<Record> Split(Delimiter delimiter)
    {
        // A stray quote, as in a title, must not hide what is under it: its line is taken alone.
        List<Record> records = [];
        var start = 0;
        for (var i = 0; i < MostStrayQuotes && Read(start, _lines.Count, delimiter, records) is { } stray; i++)
        {
            Read(stray, stray + 1, delimiter, records);
            start = stray + 1;
        }

        return records;
    }

    private static bool IsEmptyRow(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(",;\t\" ");

    // Stops at a record with a stray quote, and returns the index of its first line.
    private int? Read(int start, int end, Delimiter delimiter, List<Record> records)
    {
        var text = string.Join('\n', _lines[start..end]);
        using var reader = new RecordReader(_name, new StringReader(text), delimiter, start);
        while (reader.MoveNext())
        {
            if (reader.HasStrayQuote())
            {
                return reader.Line - 1;
            }

            if (!IsEmptyRow(reader.Text) && reader.Extent() > 0)
            {
                var cells = new string[reader.Count];
                for (var i = 0; i < cells.Length; i++)
                {
                    cells[i] = reader[i].ToString();
                }

                var (line, lastLine) = (_numbers[reader.Line - 1], _numbers[reader.LastLine - 1]);
                records.Add(new(line, lastLine, reader.Text.ToString(), cells));
            }
        }

        return null;
    }
}
