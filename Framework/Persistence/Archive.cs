using System.Runtime.InteropServices;

namespace Poise.Persistence;

/// <summary>
/// Saves or restores state as little-endian bytes. A class lists its state once, in a <c>Sync</c> method that serves
/// both directions; the order of that list is the stored format, so changing one needs a new format version.
/// </summary>
internal sealed class Archive
{
    public const int CurrentVersion = 3;

    private readonly Stream _stream;

    private Archive(Stream stream, bool isLoading)
    {
        _stream = stream;
        IsLoading = isLoading;
    }

    public bool IsLoading { get; }

    /// <summary>The format of the bytes. Whoever reads the header of an older one sets it.</summary>
    public int Version { get; set; } = CurrentVersion;

    public static Archive Saving(Stream stream) => new(stream, isLoading: false);

    public static Archive Loading(Stream stream) => new(stream, isLoading: true);

    public void Sync<T>(ref T value)
        where T : unmanaged => Sync(new Span<T>(ref value));

    /// <summary>
    /// For a property: returns the stored value when loading, and <paramref name="value"/> when saving.
    /// </summary>
    public T Value<T>(T value)
        where T : unmanaged
    {
        Sync(ref value);
        return value;
    }

    /// <summary>Values whose number both sides know.</summary>
    public void Sync<T>(Span<T> values)
        where T : unmanaged
    {
        if (IsLoading)
        {
            _stream.ReadExactly(MemoryMarshal.AsBytes(values));
        }
        else
        {
            _stream.Write(MemoryMarshal.AsBytes(values));
        }
    }

    /// <summary>Passes over stored bytes that are no longer wanted.</summary>
    public void Skip(long bytes) => _stream.Seek(bytes, SeekOrigin.Current);

    /// <summary>Values preceded by their number.</summary>
    public T[] Array<T>(T[] values)
        where T : unmanaged
    {
        var length = Value(values.Length);
        var synced = length == values.Length ? values : new T[length];
        Sync(synced.AsSpan());
        return synced;
    }
}
