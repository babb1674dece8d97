namespace Poise.Hosting.Data;

/// <summary>
/// Opens what a user gives as a table: text, text packed by gzip, or a workbook, told apart by its first bytes.
/// </summary>
internal static class InputFile
{
    /// <summary>On Windows, a file that Excel has open can be read only by one who lets Excel go on writing.</summary>
    public static FileStream OpenShared(FileInfo file) =>
        new(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <param name="file">The file.</param>
    /// <param name="advice">What to do if it is missing.</param>
    /// <exception cref="InputException">It is missing or too large.</exception>
    public static void Require(FileInfo file, string advice)
    {
        if (!file.Exists)
        {
            throw new InputException("", $"there is no file {file.FullName}. {advice}");
        }

        if (file.Length > Limits.DataBytes)
        {
            throw new InputException(
                file.Name,
                $"is larger than the limit of {Limits.DataBytes >> 30} GB. "
                + "Keep only the rows and columns that are used.");
        }
    }

    public static TextFile AsText(FileInfo file, string? encoding, long longestLine = TextFile.LongestLine) =>
        Guard(file, () =>
        {
            Func<Stream> open = () => OpenShared(file);
            var unpacked = Signature(open) is [0x1F, 0x8B, ..] ? new GzipFile(file).Checked().Open : open;
            return TextFile.Inspect(file.Name, unpacked, encoding, longestLine);
        });

    public static bool IsZip(FileInfo file) =>
        Guard(file, () => Signature(() => OpenShared(file)) is [0x50, 0x4B, 3, 4]);

    /// <summary>The first four bytes, or as many as there are.</summary>
    public static byte[] Signature(Func<Stream> open)
    {
        using var stream = open();
        var start = new byte[4];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    /// <summary>Reports a failure to read as bad input.</summary>
    public static T Guard<T>(FileInfo file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(file.FullName, $"cannot be read: {error.Message}");
        }
    }
}
