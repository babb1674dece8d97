namespace Poise.Diagnostics;

/// <summary>
/// One variable's draws in increasing order, from which its quantiles and both kinds of rank follow. The buffers are
/// reused.
/// </summary>
internal sealed class SortedDraws(int chains, int length)
{
    private const int DrawsPerBucket = 2;

    private readonly double[] _values = new double[chains * length];
    private readonly int[] _positions = new int[chains * length], _buckets = new int[chains * length];
    private readonly int[] _ends = new int[(chains * length / DrawsPerBucket) + 2];

    public ReadOnlySpan<double> Values => _values;

    /// <summary>Where each sorted value stood among the draws.</summary>
    public ReadOnlySpan<int> Positions => _positions;

    public double Median => (_values[(_values.Length - 1) / 2] / 2) + (_values[_values.Length / 2] / 2);

    /// <summary>
    /// Deals finite draws into buckets by value and sorts each bucket: several times faster than one comparison sort.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<double> draws)
    {
        var (low, high) = CentralRange(draws);
        var last = _ends.Length - 2;
        var density = double.IsFinite(last / (high - low)) ? last / (high - low) : 0;
        Array.Clear(_ends);
        for (var i = 0; i < draws.Length; i++)
        {
            _buckets[i] = Math.Clamp((int)((draws[i] - low) * density), 0, last);
            _ends[_buckets[i] + 1]++;
        }

        for (var bucket = 1; bucket < _ends.Length; bucket++)
        {
            _ends[bucket] += _ends[bucket - 1];
        }

        for (var i = 0; i < draws.Length; i++)
        {
            var place = _ends[_buckets[i]]++;
            (_values[place], _positions[place]) = (draws[i], i);
        }

        for (int bucket = 0, start = 0; bucket <= last; start = _ends[bucket++])
        {
            if (_ends[bucket] - start > 64)
            {
                Array.Sort(_values, _positions, start, _ends[bucket] - start);
            }
        }

        // Insertion finishes the small buckets, since no value is out of place by more than its bucket's length.
        for (var i = 1; i < _values.Length; i++)
        {
            var (value, position, place) = (_values[i], _positions[i], i);
            for (; place > 0 && _values[place - 1] > value; place--)
            {
                (_values[place], _positions[place]) = (_values[place - 1], _positions[place - 1]);
            }

            (_values[place], _positions[place]) = (value, position);
        }
    }

    /// <summary>R's default quantile, type 7.</summary>
    public double Quantile(double probability)
    {
        var place = 1 + ((_values.Length - 1) * probability);
        double below = _values[(int)place - 1], above = _values[(int)Math.Ceiling(place) - 1],
            share = place - Math.Floor(place);
        return below == above ? below : ((1 - share) * below) + (share * above);
    }

    /// <summary>
    /// Reorders by distance from the median, which then stands in <see cref="Values"/>: a merge of the two sorted
    /// halves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fold(double[] scratch)
    {
        var median = Median;
        _values.CopyTo(scratch, 0);
        _positions.CopyTo(_buckets, 0);
        int right = _values.Length / 2, left = right - 1;
        for (var i = 0; i < _values.Length; i++)
        {
            // By arithmetic, since no processor can predict which side is nearer.
            var takesLeft = right == _values.Length ? 1 : 0;
            if (left >= 0 && right < _values.Length)
            {
                takesLeft = median - scratch[left] < scratch[right] - median ? 1 : 0;
            }

            var next = right + (takesLeft * (left - right));
            (left, right) = (left - takesLeft, right + 1 - takesLeft);
            (_values[i], _positions[i]) = (Math.Abs(scratch[next] - median), _buckets[next]);
        }
    }

    // From a sample, so that a few far outliers cannot crowd the rest into one bucket.
    private static (double Low, double High) CentralRange(ReadOnlySpan<double> draws)
    {
        var sample = new double[Math.Min(draws.Length, 512)];
        for (var i = 0; i < sample.Length; i++)
        {
            sample[i] = draws[(int)((long)i * draws.Length / sample.Length)];
        }

        Array.Sort(sample);
        return (sample[sample.Length / 256], sample[^(1 + (sample.Length / 256))]);
    }
}
