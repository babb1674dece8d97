using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Poise.Persistence;

namespace Poise.Numerics;

/// <summary>Equally long vectors in one buffer, each aligned and padded to whole SIMD vectors so that kernels need no remainder loop.</summary>
internal sealed class Rows
{
    public const int VectorWidth = 4;

    private const int CacheLine = 64;

    private readonly double[] _buffer;
    private readonly int _offset;

    public Rows(int count, int length)
    {
        Count = count;
        Length = length;
        Stride = Padded(length);

        // Spare lines at both ends keep two threads' buffers off one cache line.
        _buffer = GC.AllocateArray<double>(checked((count * Stride) + (3 * CacheLine / sizeof(double))), pinned: true);
        _offset = (int)(CacheLine - (Marshal.UnsafeAddrOfPinnedArrayElement(_buffer, 0) % CacheLine)) / sizeof(double);
    }

    public int Count { get; }

    public int Length { get; }

    public int Stride { get; }

    public Span<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer.AsSpan(_offset + (row * Stride), Length);
    }

    public static int Padded(int length) => (length + VectorWidth - 1) & -VectorWidth;

    /// <summary>Several rows, padding included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Block(int first, int count) => _buffer.AsSpan(_offset + (first * Stride), count * Stride);

    public void Sync(Archive archive)
    {
        for (var row = 0; row < Count; row++)
        {
            archive.Sync(this[row]);
        }
    }
}
