using System.Runtime.InteropServices;
using Poise.Persistence;

namespace Poise.Numerics;

/// <summary>
/// Equally long vectors in one buffer, each aligned and padded to whole SIMD vectors so that loops over them need no
/// remainder.
/// </summary>
internal sealed unsafe class Rows
{
    public const int VectorWidth = 8;

    private const int CacheLine = 64, Page = 4096;

    private readonly double[] _buffer;
    private readonly double* _start;

    public Rows(int count, int length)
    {
        Count = count;
        Length = length;
        Stride = Padded(length);

        // The next buffer may be another thread's, and the processor prefetches up to a page past the end of this one.
        _buffer = GC.AllocateArray<double>(
            checked((count * Stride) + ((Page + (2 * CacheLine)) / sizeof(double))), pinned: true);
        _start = (double*)((Marshal.UnsafeAddrOfPinnedArrayElement(_buffer, 0) + CacheLine) & -CacheLine);
    }

    public int Count { get; }

    public int Length { get; }

    public int Stride { get; }

    public Span<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Start(row, 1), Length);
    }

    public static int Padded(int length) => (length + VectorWidth - 1) & -VectorWidth;

    /// <summary>Several rows, padding included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Block(int first, int count) =>
        MemoryMarshal.CreateSpan(ref Start(first, count), count * Stride);

    /// <summary>A stretch of the buffer, unchecked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Slice(int offset, int length) => MemoryMarshal.CreateSpan(ref _start[(uint)offset], length);

    /// <summary>A row's first element, unchecked. It is valid while this object is reachable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Address(int row) => _start + (uint)(row * Stride);

    public void Sync(Archive archive)
    {
        for (var row = 0; row < Count; row++)
        {
            archive.Sync(this[row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Start(int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(uint)first + (uint)count, (uint)Count);
        return ref _start[(uint)(first * Stride)];
    }
}
