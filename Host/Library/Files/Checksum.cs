using System.IO.Hashing;

namespace Poise.Hosting.Files;

/// <summary>XXH3, which detects accidents and makes no claim against forgery.</summary>
internal static class Checksum
{
    public static string OfFile(string path)
    {
        // On Windows, a file that Excel has open can be read only by one who lets Excel go on writing.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return $"{Of(stream, stream.Length):x16}";
    }

    public static ulong OfText(string text) => XxHash3.HashToUInt64(AtomicFile.Utf8.GetBytes(text));

    /// <summary>Of a stream's first <paramref name="length"/> bytes, after which it is left.</summary>
    public static ulong Of(Stream stream, long length)
    {
        var hash = new XxHash3();
        var buffer = new byte[Math.Min(length, 1 << 16)];
        for (stream.Position = 0; length > 0; length -= buffer.Length)
        {
            var chunk = buffer.AsSpan(0, (int)Math.Min(length, buffer.Length));
            stream.ReadExactly(chunk);
            hash.Append(chunk);
        }

        return hash.GetCurrentHashAsUInt64();
    }
}
