using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Poise.Hosting.Data;

/// <summary>A file packed by gzip. It is unpacked as it is read, never to disk.</summary>
internal sealed class GzipFile(FileInfo file, long mostBytes = GzipFile.MostBytes)
{
    public const long MostBytes = 2L << 30;

    private const int TrailerBytes = 8;

    public Stream Open() => new GZipStream(InputFile.OpenShared(file), CompressionMode.Decompress);

    /// <exception cref="InputException">It unpacks to too much, or is damaged or cut short.</exception>
    public GzipFile Checked()
    {
        try
        {
            return IsWhole(Unpack(long.MaxValue, new())) ? this : throw Damaged();
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    // GZipStream takes a file that is cut short for one that has ended. A whole one ends with the CRC and the length
    // of its last member (RFC 1952), which is its only one unless it was appended to.
    private bool IsWhole(long length)
    {
        using var packed = InputFile.OpenShared(file);
        var end = new byte[2 + TrailerBytes];
        if (packed.Length < end.Length)
        {
            return false;
        }

        packed.Seek(-end.Length, SeekOrigin.End);
        packed.ReadExactly(end);
        var memberCrc = BinaryPrimitives.ReadUInt32LittleEndian(end.AsSpan(^TrailerBytes));
        var memberLength = BinaryPrimitives.ReadUInt32LittleEndian(end.AsSpan(^sizeof(uint)));

        // A run of zeros would pass for the trailer of an empty member.
        if (memberLength > length || !end.AsSpan().ContainsAnyExcept((byte)0))
        {
            return false;
        }

        if (memberLength == length && length > 0)
        {
            return true;
        }

        var crc = new Crc32();
        Unpack(length - memberLength, crc);
        return crc.GetCurrentHashAsUInt32() == memberCrc;
    }

    // Returns the unpacked length.
    private long Unpack(long hashFrom, Crc32 crc)
    {
        using var stream = Open();
        var buffer = new byte[1 << 16];
        long length = 0;
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            crc.Append(buffer.AsSpan((int)Math.Clamp(hashFrom - length, 0, count)..count));
            length += count;
            if (length > mostBytes)
            {
                throw new InputException(
                    file.Name,
                    $"unpacks to more than the limit of {MostBytes >> 30} GB. "
                    + "Unpack it yourself, or keep only the rows and columns that are used.");
            }
        }

        return length;
    }

    private InputException Damaged() => new(file.Name, "is a damaged or unfinished gzip file. Copy or pack it again.");
}
