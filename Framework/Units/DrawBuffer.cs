using System.Runtime.CompilerServices;
using Poise.Diagnostics;
using Poise.Persistence;

namespace Poise.Units;

/// <summary>
/// A chain's draws in bounded memory. When it is full it keeps every second draw and halves its intake, so its content
/// after n draws does not depend on how many will follow. From then on it also keeps the moments of all the draws.
/// </summary>
internal sealed class DrawBuffer
{
    // Over all chains: 128 MB of values, and no more draws than the diagnostics can work through in as much again.
    private const int MostValues = 1 << 24, MostDraws = 1 << 21, FewestDrawsPerChain = 16;

    private readonly int _width, _capacity;
    private double[] _values = [];
    private int _held;
    private long _count, _stride = 1;

    /// <param name="width">The number of variables.</param>
    /// <param name="capacity">The most draws held; even.</param>
    public DrawBuffer(int width, int capacity)
    {
        (_width, _capacity) = (width, capacity);
        Moments = new Moments(width, isDense: false);
    }

    /// <summary>The draws added, held or not.</summary>
    public long Count => _count;

    public long Stride => _stride;

    /// <summary>Of all the draws; empty while <see cref="Stride"/> is 1.</summary>
    public Moments Moments { get; }

    public ReadOnlyMemory<double> Values => _values.AsMemory(0, _held * _width);

    public static int CapacityFor(int width, int chains) => Math.Max(FewestDrawsPerChain, Math.Min(MostValues / width, MostDraws) / chains) & ~1;

    /// <summary>Makes room for that many draws in all, so that adding them allocates nothing.</summary>
    public void Reserve(long draws)
    {
        var length = (int)Math.Min(draws, _capacity) * _width;
        if (length > _values.Length)
        {
            var values = GC.AllocateUninitializedArray<double>(length);
            Values.CopyTo(values);
            _values = values;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> draw)
    {
        if ((_count++ & (_stride - 1)) == 0)
        {
            if (_held == _capacity)
            {
                Halve();
            }

            draw.CopyTo(Row(_held++));
        }

        if (_stride > 1)
        {
            Moments.Add(draw, 1);
        }
    }

    public void Sync(Archive archive)
    {
        archive.Sync(ref _count);
        archive.Sync(ref _stride);
        var held = archive.Value(_held);
        Reserve(held);
        _held = held;
        archive.Sync(_values.AsSpan(0, _held * _width));
        Moments.Sync(archive);
    }

    private Span<double> Row(int index) => _values.AsSpan(index * _width, _width);

    private void Halve()
    {
        for (var i = 0; i < _held && _stride == 1; i++)
        {
            Moments.Add(Row(i), 1);
        }

        _held /= 2;
        _stride *= 2;
        for (var i = 1; i < _held; i++)
        {
            Row(2 * i).CopyTo(Row(i));
        }
    }
}
