using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Poise.Persistence;

namespace Poise.Hosting.Checkpoints;

/// <summary>
/// A chain's draws on disk as they are made: rows of doubles, the log density first. They become <c>draws.csv</c> only
/// at the end, because its <c>.draw</c> column depends on how long the chains turn out to be.
/// </summary>
internal sealed class DrawSpool(string path, int width)
{
    private const int BufferValues = 1 << 15;

    private readonly double[] _buffer = new double[Math.Max(1, BufferValues / width) * width];
    private readonly XxHash3 _hash = new();
    private long _storedBytes;
    private int _buffered;

    public int Width => width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double logDensity, ReadOnlySpan<double> statistics, ReadOnlySpan<double> variables)
    {
        if (_buffered == _buffer.Length)
        {
            Flush();
        }

        _buffer[_buffered] = logDensity;
        statistics.CopyTo(_buffer.AsSpan(_buffered + 1));
        variables.CopyTo(_buffer.AsSpan(_buffered + 1 + statistics.Length));
        _buffered += width;
    }

    /// <summary>A checkpoint holds the spool's length and checksum.</summary>
    public void Save(Archive archive)
    {
        Flush();
        archive.Value(_storedBytes);
        archive.Value(_hash.GetCurrentHashAsUInt64());
    }

    /// <summary>
    /// Asks for the rows to reach the disk, without waiting: there can be hundreds of megabytes. If the power fails
    /// first, or this does, the checksum sends the chain back to its previous checkpoint, whose rows have arrived.
    /// </summary>
    public void BeginFlushToDisk() => _ = Task.Run(() =>
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        RandomAccess.FlushToDisk(file);
    });

    /// <summary>
    /// Replays the rows that a checkpoint covers. Later ones stay in the file until new ones are written over them.
    /// </summary>
    /// <exception cref="InvalidDataException">They are not the rows that were saved.</exception>
    public void Restore(Archive archive, Action<ReadOnlySpan<double>> onRow)
    {
        _storedBytes = archive.Value(0L);
        if (_storedBytes > 0 && !(new FileInfo(path) is { Exists: true } file && file.Length >= _storedBytes))
        {
            throw new InvalidDataException($"{Path.GetFileName(path)} is missing or truncated");
        }

        ReadStored(chunk =>
        {
            _hash.Append(MemoryMarshal.AsBytes(chunk));
            ForEachRow(chunk, onRow);
        });
        if (_hash.GetCurrentHashAsUInt64() != archive.Value(0UL))
        {
            throw new InvalidDataException($"{Path.GetFileName(path)} is altered");
        }
    }

    /// <summary>Every row so far, in order.</summary>
    public void Read(Action<ReadOnlySpan<double>> onRow)
    {
        ReadStored(chunk => ForEachRow(chunk, onRow));
        ForEachRow(_buffer.AsSpan(0, _buffered), onRow);
    }

    private void ForEachRow(ReadOnlySpan<double> rows, Action<ReadOnlySpan<double>> onRow)
    {
        for (var start = 0; start < rows.Length; start += width)
        {
            onRow(rows.Slice(start, width));
        }
    }

    private void ReadStored(Action<ReadOnlySpan<double>> onChunk)
    {
        using var stream = _storedBytes == 0
            ? Stream.Null
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        var buffer = new double[_buffer.Length];
        for (var left = _storedBytes / sizeof(double); left > 0; left -= buffer.Length)
        {
            var chunk = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            stream.ReadExactly(MemoryMarshal.AsBytes(chunk));
            onChunk(chunk);
        }
    }

    // The file is opened for each flush, so that a thousand chains hold no descriptors and nothing needs disposing.
    private void Flush()
    {
        var bytes = MemoryMarshal.AsBytes(_buffer.AsSpan(0, _buffered));
        try
        {
            using var file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            RandomAccess.Write(file, bytes, _storedBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw AtomicFile.CannotWrite(path, error);
        }

        _hash.Append(bytes);
        _storedBytes += bytes.Length;
        _buffered = 0;
    }
}
