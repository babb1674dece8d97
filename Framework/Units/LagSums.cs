using System.Runtime.Intrinsics;
using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Units;

/// <summary>
/// Sample autocorrelations of many series at a few lags, as R's <c>acf</c> defines them, without storing the series.
/// It sums squared differences rather than products, which keeps 1 − ρ accurate when ρ is near 1.
/// </summary>
internal sealed unsafe class LagSums
{
    private readonly int[] _lags;
    private readonly Rows _totals, _differences, _history, _openings;
    private long _count;
    private int _slot;

    /// <param name="series">How many series there are.</param>
    /// <param name="lags">The lags, increasing from at least 1.</param>
    public LagSums(int series, IReadOnlyList<int> lags)
    {
        _lags = [.. lags];
        _totals = new Rows(3, series);
        _differences = new Rows(_lags.Length + 1, series);
        _openings = new Rows(2 * _lags.Length, series);
        _history = new Rows(_lags[^1], series);
    }

    /// <summary>
    /// Each series' present value, which the owner keeps up to date. Values should be near 0 beside their spread.
    /// </summary>
    public Span<double> Current => _totals[2];

    /// <summary>Appends <see cref="Current"/> to the series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append()
    {
        nint stride = _totals.Stride;
        double* sums = _totals.Address(0), squares = sums + stride, current = squares + stride,
            oldest = _history.Address(_slot);
        for (var k = 0; k < _lags.Length - 1 && _count >= _lags[k]; k++)
        {
            var earlier = _history.Address(_slot >= _lags[k] ? _slot - _lags[k] : _slot - _lags[k] + _history.Count);
            var shorter = _differences.Address(k);
            for (nint i = 0; i < stride; i += Rows.VectorWidth)
            {
                AddSquare(Vector512.Load(current + i) - Vector512.Load(earlier + i), shorter + i);
            }
        }

        // The longest lag's partner is the value about to be overwritten. Until there is one, the sum goes to a spare
        // row.
        var longest = _differences.Address(_count >= _history.Count ? _lags.Length - 1 : _lags.Length);
        for (nint i = 0; i < stride; i += Rows.VectorWidth)
        {
            var value = Vector512.Load(current + i);
            (Vector512.Load(sums + i) + value).Store(sums + i);
            AddSquare(value, squares + i);
            AddSquare(value - Vector512.Load(oldest + i), longest + i);
            value.Store(oldest + i);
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

        // Σ(a − m)(b − m) over the pairs is the whole sum of squares, less half of Σ(a − b)² and of the unpaired ends'
        // squares.
        var mean = _totals[0][series] / _count;
        var ends =
            _openings[(2 * lagIndex) + 1][series] - (2 * mean * _openings[2 * lagIndex][series]) + (lag * mean * mean);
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
    private static void AddSquare(Vector512<double> value, double* sum) =>
        Vector512.FusedMultiplyAdd(value, value, Vector512.Load(sum)).Store(sum);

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
