using System.Numerics;
using Poise.Persistence;

namespace Poise.Sampling;

/// <summary>
/// The distribution of a count, in bounded memory: a bucket for each value below 128, then 64 buckets to each doubling.
/// </summary>
internal sealed class CountHistogram
{
    private const int OctaveBits = 6;

    private long[] _buckets = [];
    private long _total, _maximum;

    public long Total => _total;

    public long Maximum => _maximum;

    public double Mean => (double)_total / _buckets.Sum();

    public void Add(long count)
    {
        var shift = Math.Max(0, BitOperations.Log2((ulong)count) - OctaveBits);
        var bucket = (shift << OctaveBits) + (int)(count >> shift);
        Reserve(bucket + 1);
        _buckets[bucket]++;
        _total += count;
        _maximum = Math.Max(_maximum, count);
    }

    public void Add(CountHistogram other)
    {
        Reserve(other._buckets.Length);
        for (var bucket = 0; bucket < other._buckets.Length; bucket++)
        {
            _buckets[bucket] += other._buckets[bucket];
        }

        _total += other._total;
        _maximum = Math.Max(_maximum, other._maximum);
    }

    /// <summary>The top of the bucket that holds the quantile.</summary>
    public long Quantile(double probability)
    {
        var remaining = probability * _buckets.Sum();
        var bucket = 0;
        while (bucket < _buckets.Length - 1 && (remaining -= _buckets[bucket]) > 0)
        {
            bucket++;
        }

        var shift = Math.Max(0, (bucket >> OctaveBits) - 1);
        return Math.Min(_maximum, ((bucket - (shift << OctaveBits) + 1L) << shift) - 1);
    }

    public void Sync(Archive archive)
    {
        _buckets = archive.Array(_buckets);
        archive.Sync(ref _total);
        archive.Sync(ref _maximum);
    }

    private void Reserve(int buckets)
    {
        if (buckets > _buckets.Length)
        {
            Array.Resize(ref _buckets, (int)BitOperations.RoundUpToPowerOf2((uint)buckets));
        }
    }
}
