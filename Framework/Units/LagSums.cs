using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Units;

/// <summary>
/// Sample autocorrelations of many series at a few lags, as R's <c>acf</c> defines them, without storing the series.
/// It sums squared differences rather than products, which keeps 1 − ρ accurate when ρ is near 1.
/// </summary>
internal sealed class LagSums
{
    private readonly int[] _lags;
    private readonly Rows _totals, _differences, _history, _openings;
    private long _count;
    private int _slot;

    /// <param name="series">How many series there are.</param>
    /// <param name="lags">The lags, each at least 1.</param>
    public LagSums(int series, IReadOnlyList<int> lags)
    {
        _lags = [.. lags];
        _totals = new Rows(3, series);
        _differences = new Rows(_lags.Length, series);
        _openings = new Rows(2 * _lags.Length, series);
        _history = new Rows(_lags.Max(), series);
    }

    /// <summary>Each series' present value, which the owner keeps up to date. Values should be near 0 beside their spread.</summary>
    public Span<double> Current => _totals[2];

    /// <summary>Appends <see cref="Current"/> to the series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append()
    {
        var stride = (nuint)_totals.Stride;
        ref var sums = ref First(_totals, 0);
        ref var squares = ref Unsafe.Add(ref sums, stride);
        ref var current = ref Unsafe.Add(ref squares, stride);
        for (var k = 0; k < _lags.Length; k++)
        {
            if (_count >= _lags[k])
            {
                ref var earlier = ref First(_history, _slot >= _lags[k] ? _slot - _lags[k] : _slot - _lags[k] + _history.Count);
                ref var differences = ref First(_differences, k);
                for (nuint i = 0; i < stride; i += 4)
                {
                    var difference = Vector256.LoadUnsafe(ref current, i) - Vector256.LoadUnsafe(ref earlier, i);
                    (Vector256.LoadUnsafe(ref differences, i) + (difference * difference)).StoreUnsafe(ref differences, i);
                }
            }
        }

        ref var latest = ref First(_history, _slot);
        for (nuint i = 0; i < stride; i += 4)
        {
            var value = Vector256.LoadUnsafe(ref current, i);
            (Vector256.LoadUnsafe(ref sums, i) + value).StoreUnsafe(ref sums, i);
            (Vector256.LoadUnsafe(ref squares, i) + (value * value)).StoreUnsafe(ref squares, i);
            value.StoreUnsafe(ref latest, i);
        }

        _slot = _slot + 1 == _history.Count ? 0 : _slot + 1;
        if (++_count <= _history.Count)
        {
            KeepOpenings();
        }
    }

    /// <summary>NaN for a series that is constant, or no longer than the lag.</summary>
    public double Autocorrelation(int series, int lagIndex)
    {
        var lag = _lags[lagIndex];
        if (_count <= lag)
        {
            return double.NaN;
        }

        // Σ(a − m)(b − m) over the pairs is the whole sum of squares, less half of Σ(a − b)² and of the unpaired ends' squares.
        var mean = _totals[0][series] / _count;
        var ends = _openings[(2 * lagIndex) + 1][series] - (2 * mean * _openings[2 * lagIndex][series]) + (lag * mean * mean);
        for (var back = 1; back <= lag; back++)
        {
            var deviation = _history[(_slot - back + _history.Count) % _history.Count][series] - mean;
            ends += deviation * deviation;
        }

        return 1 - ((_differences[lagIndex][series] + ends) / (2 * (_totals[1][series] - (_count * mean * mean))));
    }

    public void Sync(Archive archive)
    {
        _totals.Sync(archive);
        _differences.Sync(archive);
        _openings.Sync(archive);
        _history.Sync(archive);
        archive.Sync(ref _count);
        archive.Sync(ref _slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double First(Rows rows, int row) => ref MemoryMarshal.GetReference(rows[row]);

    private void KeepOpenings()
    {
        for (var k = 0; k < _lags.Length; k++)
        {
            if (_count == _lags[k])
            {
                _totals.Block(0, 2).CopyTo(_openings.Block(2 * k, 2));
            }
        }
    }
}
