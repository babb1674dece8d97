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
            var crc = new Crc32();
            var length = Unpack(0, crc);
            return IsWhole(length, crc.GetCurrentHashAsUInt32()) ? this : throw Damaged();
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    private static long StartOfLastZeros(Stream stream)
    {
        var buffer = new byte[1 << 12];
        for (var end = stream.Length; end > 0; end -= buffer.Length)
        {
            var start = stream.Position = Math.Max(0, end - buffer.Length);
            var block = buffer.AsSpan(0, (int)(end - start));
            stream.ReadExactly(block);
            if (block.LastIndexOfAnyExcept((byte)0) is >= 0 and var last)
            {
                return start + last + 1;
            }
        }

        return 0;
    }

    // GZipStream takes a file that is cut short for one that has ended. A whole one ends with the CRC and the length
    // of its last member (RFC 1952), which is its only one unless it was appended to.
    private bool IsWhole(long length, uint crc)
    {
        bool EndsLaterMember((uint Crc, uint Length) trailer)
        {
            var member = new Crc32();
            Unpack(length - trailer.Length, member);
            return member.GetCurrentHashAsUInt32() == trailer.Crc;
        }

        var trailers = PossibleTrailers().FindAll(trailer => trailer.Length <= length);
        return trailers.Contains((crc, (uint)length)) || trailers.Exists(EndsLaterMember);
    }

    // Zeros may pad the file to the end of a block, and the trailer may itself end with some.
    private List<(uint Crc, uint Length)> PossibleTrailers()
    {
        using var packed = InputFile.OpenShared(file);
        var zeros = StartOfLastZeros(packed);
        List<(uint, uint)> trailers = [];
        var bytes = new byte[TrailerBytes];
        for (var end = Math.Max(zeros, TrailerBytes); end < zeros + TrailerBytes && end <= packed.Length; end++)
        {
            packed.Position = end - TrailerBytes;
            packed.ReadExactly(bytes);
            trailers.Add((
                BinaryPrimitives.ReadUInt32LittleEndian(bytes),
                BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(sizeof(uint)))));
        }

        // An empty member, with which bgzip ends, has a trailer of zeros. A longer run would pass for one too.
        return packed.Length - zeros is TrailerBytes or TrailerBytes + 1 ? [.. trailers, (0, 0)] : trailers;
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
