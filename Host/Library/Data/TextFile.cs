using System.Text;

namespace Poise.Hosting.Data;

/// <summary>Text whose encoding and length are known. Configs, data and draws are all decoded here.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="OpenBytes">Opens it at its start, as often as needed.</param>
/// <param name="Encoding">What it is decoded with.</param>
internal sealed record TextFile(string Name, Func<Stream> OpenBytes, Encoding Encoding)
{
    /// <summary>In characters. It is the longest row that Sep reads.</summary>
    public const int LongestLine = 16_000_000;

    private const int BufferLength = 1 << 15;

    public long Lines { get; private init; }

    public long Characters { get; private init; }

    public bool EndsWithLineBreak { get; private init; }

    /// <summary>True when it was neither marked nor valid UTF-8, and Windows-1252 was assumed.</summary>
    public bool IsGuessed { get; private init; }

    /// <summary>True when that guess gives runs of accented letters, as other scripts' code pages do.</summary>
    public bool IsGuessDoubtful { get; private init; }

    /// <param name="file">A file that exists.</param>
    /// <param name="encoding">Its encoding's name, or null to detect it.</param>
    public static TextFile Inspect(FileInfo file, string? encoding) =>
        InputFile.Guard(file, () => Inspect(file.Name, () => InputFile.OpenShared(file), encoding));

    public static TextFile Inspect(string name, Func<Stream> open, string? encoding, long longestLine = LongestLine)
    {
        var declared = encoding is null ? Marked(name, open) : Named(encoding);
        var text = new TextFile(name, open, declared ?? new UTF8Encoding(false, throwOnInvalidBytes: true));
        try
        {
            return text.Measured(longestLine);
        }
        catch (DecoderFallbackException)
        {
            var lenient = (text with { Encoding = Encoding.UTF8 }).Measured(longestLine);
            var (line, isMostlyUtf8, hasRuns) = lenient.FindInvalidUtf8();
            var legacy = text with { Encoding = Named("windows-1252"), IsGuessed = true, IsGuessDoubtful = hasRuns };
            return declared is null && !isMostlyUtf8
                ? legacy.Measured(longestLine)
                : throw new InputException(
                    $"{name}, line {line}",
                    "has a byte that is not UTF-8, although other text in the file is. Retype that character, or save "
                    + "the file again as UTF-8. For data in a code page, give its \"encoding\", such as \"gbk\".");
        }
    }

    /// <summary>Opens it below its first <paramref name="skip"/> lines.</summary>
    public StreamReader Open(long skip = 0)
    {
        var reader = new StreamReader(OpenBytes(), Encoding, detectEncodingFromByteOrderMarks: true, 2 * BufferLength);
        for (long line = 0; line < Math.Min(skip, Lines); line++)
        {
            reader.ReadLine();
        }

        return reader;
    }

    public void RemarkOnGuess(Remarks remarks)
    {
        if (IsGuessed)
        {
            Action<string> tell = IsGuessDoubtful ? remarks.Warn : remarks.Note;
            tell(
                $"{Name} is not UTF-8 and was read as Windows-1252. "
                + "If its letters look wrong, give the data an \"encoding\", or save it as UTF-8.");
        }
    }

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                "encoding",
                $"unknown encoding \"{name}\". Give one such as utf-8, utf-16 or windows-1250.");
        }
    }

    // By a byte-order mark, or for UTF-16 without one by the zero bytes of its first letters.
    private static Encoding? Marked(string name, Func<Stream> open) => InputFile.Signature(open) switch
    {
        [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, _, 0] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, _] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(true, throwOnInvalidBytes: true),
        [0xD0, 0xCF, 0x11, 0xE0] => throw new InputException(
            name,
            "is an .xls workbook or has a password. Save it as CSV, or as .xlsx without a password."),
        [0x50, 0x4B, 3, 4] or [0x1F, 0x8B, ..] or [0xFD, 0x37, 0x7A, 0x58] or [0x28, 0xB5, 0x2F, 0xFD] =>
            throw new InputException(name, "is a workbook or an archive, not text. Save or unpack it as CSV."),
        _ => null,
    };

    private TextFile Measured(long longestLine)
    {
        using var reader = Open();
        var buffer = new char[BufferLength];
        long breaks = 0, lineLength = 0, characters = 0;
        var last = '\n';
        for (int count; (count = reader.Read(buffer)) > 0; last = buffer[count - 1])
        {
            var text = buffer.AsSpan(0, count);
            characters += count;
            var isPairSplit = last == '\r' && text[0] == '\n';
            breaks += text.Count('\n') + text.Count('\r') - text.Count("\r\n") - (isPairSplit ? 1 : 0);
            var lastBreak = text.LastIndexOfAny('\r', '\n');
            lineLength = lastBreak < 0 ? lineLength + count : count - lastBreak - 1;
            if (lineLength > longestLine)
            {
                throw new InputException(
                    $"{Name}, line {breaks + 1}",
                    $"is longer than the limit of {Wording.Count(longestLine)} characters. Put each row on a line.");
            }
        }

        var lines = lineLength > 0 ? breaks + 1 : breaks;
        return this with { Lines = lines, Characters = characters, EndsWithLineBreak = lineLength == 0 };
    }

    // Text in a legacy code page hardly ever forms a valid UTF-8 sequence by chance.
    private (long FirstLine, bool IsMostlyUtf8, bool HasRuns) FindInvalidUtf8()
    {
        using var reader = Open();
        long line = 0, firstLine = 0, valid = 0, invalid = 0;
        var hasRuns = false;
        while (reader.ReadLine() is { } text)
        {
            line++;
            var faults = text.AsSpan().Count('\uFFFD');
            firstLine = invalid == 0 ? line : firstLine;
            invalid += faults;
            hasRuns |= text.Contains("\uFFFD\uFFFD\uFFFD", StringComparison.Ordinal);
            valid += Ascii.IsValid(text) ? 0 : text.Count(letter => !char.IsAscii(letter)) - faults;
        }

        return (firstLine, valid >= invalid, hasRuns);
    }
}
