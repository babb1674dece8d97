using System.Text;

namespace Poise.Hosting.Data;

/// <summary>A text file whose encoding is known. Configs, data and draws are all decoded here.</summary>
/// <param name="File">The file.</param>
/// <param name="Encoding">What it is decoded with.</param>
/// <param name="MostLines">An upper bound on its lines.</param>
/// <param name="IsGuessed">True when it was neither marked nor valid UTF-8, and Windows-1252 was assumed.</param>
internal sealed record TextFile(FileInfo File, Encoding Encoding, long MostLines, bool IsGuessed)
{
    /// <param name="file">A file that exists.</param>
    /// <param name="encoding">Its encoding's name, or null to detect it.</param>
    public static TextFile Inspect(FileInfo file, string? encoding)
    {
        try
        {
            var declared = encoding is null ? Marked(file) : Named(encoding);
            if (CountLines(file, declared ?? new UTF8Encoding(false, throwOnInvalidBytes: true)) is { } lines)
            {
                return new(file, declared ?? Encoding.UTF8, lines, IsGuessed: false);
            }

            var (line, isMostlyUtf8) = FindInvalidUtf8(file);
            var legacy = Named("windows-1252");
            return declared is null && !isMostlyUtf8
                ? new(file, legacy, CountLines(file, legacy)!.Value, IsGuessed: true)
                : throw new InputException(
                    $"{file.Name}, line {line}",
                    "has a byte that is not UTF-8, as the rest of the file is. Retype that character, or save the file again as UTF-8.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(file.FullName, $"cannot be read: {error.Message}");
        }
    }

    public StreamReader Open() => new(File.FullName, Encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException("encoding", $"unknown encoding \"{name}\". Give one such as utf-8, utf-16 or windows-1250.");
        }
    }

    // By a byte-order mark, or for UTF-16 without one by the zero bytes of its first letters.
    private static Encoding? Marked(FileInfo file)
    {
        using var stream = file.OpenRead();
        var start = new byte[4];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, _] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(true, throwOnInvalidBytes: true),
            [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] or [0x1F, 0x8B, ..] =>
                throw new InputException(file.Name, "is a workbook or an archive, not text. Save or unpack it as CSV."),
            _ => null,
        };
    }

    // Text in a legacy code page hardly ever forms a valid UTF-8 sequence by chance.
    private static (long FirstLine, bool IsMostlyUtf8) FindInvalidUtf8(FileInfo file)
    {
        long line = 0, firstLine = 0, valid = 0, invalid = 0;
        foreach (var text in System.IO.File.ReadLines(file.FullName))
        {
            line++;
            var faults = text.AsSpan().Count('\uFFFD');
            firstLine = invalid == 0 ? line : firstLine;
            invalid += faults;
            valid += Ascii.IsValid(text) ? 0 : text.Count(letter => !char.IsAscii(letter)) - faults;
        }

        return (firstLine, valid >= invalid);
    }

    private static long? CountLines(FileInfo file, Encoding encoding)
    {
        using var reader = new StreamReader(file.FullName, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
        var buffer = new char[1 << 15];
        long lines = 1;
        try
        {
            for (int count; (count = reader.Read(buffer)) > 0;)
            {
                var text = buffer.AsSpan(0, count);
                lines += text.Count('\n') + text.Count('\r') - text.Count("\r\n");
            }

            return lines;
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }
}
