using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Tuning.Records;

/// <summary>What one ladder of one chain did after warm-up.</summary>
/// <remarks>
/// With V = log(target / reference) and δ the gap in β, the ratio of two rungs' integrals is the hot one's mean of
/// exp(δV/2) over the cold one's mean of exp(−δV/2). This geometric bridge has a finite variance for any target.
/// </remarks>
internal sealed class LadderRecord(int pairs)
{
    // The sums are kept in this many batches at most. When they are full, neighbours merge.
    private const int Batches = 16;

    private long[] _offers = new long[pairs], _swaps = new long[pairs];
    private long[] _batchLengths = [.. Enumerable.Repeat(1L, pairs)];
    private double[] _logHotSums = Empty(pairs), _logColdSums = Empty(pairs);

    public LadderRecord()
        : this(0)
    {
    }

    /// <summary>The β of each pair's colder rung.</summary>
    public double[] Betas { get; set; } = [];

    /// <summary>
    /// The replicas that came from this ladder's reference, reached the target, and got back to a reference.
    /// </summary>
    public long RoundTrips { get; set; }

    public double SwapRate(int pair) => (double)_swaps[pair] / _offers[pair];

    /// <param name="pair">Which pair was offered a swap.</param>
    /// <param name="swapped">Whether it took it.</param>
    /// <param name="cold">δV of the colder replica.</param>
    /// <param name="hot">δV of the hotter.</param>
    public void Add(int pair, bool swapped, double cold, double hot)
    {
        var hotSums = _logHotSums.AsSpan(pair * Batches, Batches);
        var coldSums = _logColdSums.AsSpan(pair * Batches, Batches);
        if (_offers[pair] == Batches * _batchLengths[pair])
        {
            Merge(hotSums);
            Merge(coldSums);
            _batchLengths[pair] *= 2;
        }

        var batch = (int)(_offers[pair]++ / _batchLengths[pair]);
        hotSums[batch] = LogSpace.Add(hotSums[batch], hot / 2);
        coldSums[batch] = LogSpace.Add(coldSums[batch], -cold / 2);
        _swaps[pair] += swapped ? 1 : 0;
    }

    /// <summary>The log of the target's integral, and its variance by batch means.</summary>
    public (double Value, double Variance) LogIntegral()
    {
        // Even and odd pairs differ by one offer, so their batches can be one merging apart.
        var (value, errors, length) = (0.0, new double[Batches], _batchLengths.Max());
        for (var pair = 0; pair < _offers.Length; pair++)
        {
            var batches = new Range(pair * Batches, (pair + 1) * Batches);
            double[] hot = _logHotSums[batches], cold = _logColdSums[batches];
            double logHot = hot.Aggregate(LogSpace.Add), logCold = cold.Aggregate(LogSpace.Add);
            value += logHot - logCold;
            for (var batch = 0; batch < Batches; batch++)
            {
                errors[batch * _batchLengths[pair] / length] +=
                    Math.Exp(hot[batch] - logHot) - Math.Exp(cold[batch] - logCold);
            }
        }

        var count = (double)_offers.Min() / length;
        return (value, count > 1 ? errors.Sum(error => error * error) * count / (count - 1) : double.NaN);
    }

    public void Sync(Archive archive)
    {
        (Betas, RoundTrips) = (archive.Array(Betas), archive.Value(RoundTrips));
        (_offers, _swaps, _batchLengths) =
            (archive.Array(_offers), archive.Array(_swaps), archive.Array(_batchLengths));
        (_logHotSums, _logColdSums) = (archive.Array(_logHotSums), archive.Array(_logColdSums));
    }

    private static double[] Empty(int pairs) => [.. Enumerable.Repeat(double.NegativeInfinity, pairs * Batches)];

    private static void Merge(Span<double> logSums)
    {
        for (var batch = 0; batch < Batches; batch++)
        {
            logSums[batch] = 2 * batch < Batches
                ? LogSpace.Add(logSums[2 * batch], logSums[(2 * batch) + 1])
                : double.NegativeInfinity;
        }
    }
}
