using Poise.Diagnostics;
using Poise.Persistence;

namespace Poise.Units;

/// <summary>
/// A chain's draws in bounded memory. When it is full it keeps every second draw and halves its intake, so its content
/// after n draws does not depend on how many will follow. From then on it also keeps the moments of all the draws,
/// and the batch sums of their parameters.
/// </summary>
internal sealed class DrawBuffer
{
    // Over all chains: 128 MB of values, and no more draws than the diagnostics can work through in as much again.
    private const int MostValues = 1 << 24, MostDraws = 1 << 21, FewestDrawsPerChain = 16;

    // Over all chains: when half are full, still many for each parameter of a multivariate ESS.
    private const int MostBatches = 8192;

    private readonly int _width, _capacity, _batched, _batchCapacity;
    private double[] _values = [];
    private int _held;
    private long _count, _stride = 1;

    /// <param name="width">The number of variables.</param>
    /// <param name="parameters">How many of the leading ones are parameters.</param>
    /// <param name="chains">How many chains share the memory.</param>
    public DrawBuffer(int width, int parameters, int chains)
    {
        _width = width;
        _capacity = Math.Max(FewestDrawsPerChain, Math.Min(MostValues / width, MostDraws) / chains) & ~1;
        _batched = parameters;
        _batchCapacity = Math.Min(_capacity, Math.Max(FewestDrawsPerChain, MostBatches / chains) & ~1);
        Moments = new Moments(width, isDense: false);
    }

    /// <summary>The draws added, held or not.</summary>
    public long Count => _count;

    public long Stride => _stride;

    /// <summary>Of all the draws; empty while <see cref="Stride"/> is 1.</summary>
    public Moments Moments { get; }

    /// <summary>
    /// Of all the draws. Null while <see cref="Stride"/> is 1, and where no multivariate ESS needs them.
    /// </summary>
    public Batches? Batches { get; private set; }

    public ReadOnlyMemory<double> Values => _values.AsMemory(0, _held * _width);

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
            Accumulate(draw);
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

        // Format 1 has no batches. If it has dropped draws already, its ESS stays that of the draws held.
        if (archive.Version > 1 && archive.Value(Batches is not null))
        {
            (Batches ??= new(_batched, _batchCapacity)).Sync(archive, _count);
        }
    }

    private Span<double> Row(int index) => _values.AsSpan(index * _width, _width);

    private void Accumulate(ReadOnlySpan<double> draw)
    {
        Moments.Add(draw, 1);
        Batches?.Add(draw[.._batched], 1);
    }

    private void Halve()
    {
        // Redundant parameters, which the multivariate ESS leaves out, can be three in four.
        if (_stride == 1 && _batched <= 4 * MultivariateEss.MostVariables)
        {
            Batches = new(_batched, _batchCapacity);
        }

        for (var i = 0; i < _held && _stride == 1; i++)
        {
            Accumulate(Row(i));
        }

        _held /= 2;
        _stride *= 2;
        for (var i = 1; i < _held; i++)
        {
            Row(2 * i).CopyTo(Row(i));
        }
    }
}
