using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Diagnostics;

/// <summary>A running mean and covariance (or variances alone), by Welford's update with weights.</summary>
internal sealed class Moments(int dimension, bool isDense)
{
    private readonly double[] _mean = new double[dimension], _deviation = new double[dimension];
    private readonly double[] _products = new double[isDense ? dimension * (dimension + 1) / 2 : dimension];
    private long _count;

    public long Count => _count;

    public double Mean(int i) => _mean[i];

    /// <summary>With divisor n − 1, for j ≤ i.</summary>
    public double Covariance(int i, int j) => _products[Index(i, j)] / (_count - 1);

    /// <summary>The covariance of all the chains' points taken together.</summary>
    public static double PooledCovariance(IReadOnlyList<Moments> chains, int i, int j)
    {
        double meanI = PooledMean(chains, i), meanJ = PooledMean(chains, j);
        var products = chains.Sum(
            c => c._products[c.Index(i, j)] + (c._count * (c._mean[i] - meanI) * (c._mean[j] - meanJ)));
        return products / (chains.Sum(c => c._count) - 1);
    }

    public static double PooledMean(IReadOnlyList<Moments> chains, int i) =>
        chains.Sum(c => c._count * c._mean[i]) / chains.Sum(c => c._count);

    /// <summary>Adds a point <paramref name="times"/> times over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> point, long times)
    {
        if (times == 0)
        {
            return;
        }

        var share = (double)times / (_count + times);
        var weight = _count * share;
        _count += times;
        for (var i = 0; i < _mean.Length; i++)
        {
            var deviation = _deviation[i] = point[i] - _mean[i];
            _mean[i] += share * deviation;
            if (isDense)
            {
                VectorMath.AddScaled(_products.AsSpan(Index(i, 0), i + 1), weight * deviation, _deviation);
            }
            else
            {
                _products[i] += weight * deviation * deviation;
            }
        }
    }

    public void Clear()
    {
        Array.Clear(_mean);
        Array.Clear(_products);
        _count = 0;
    }

    public void Sync(Archive archive)
    {
        archive.Sync(_mean.AsSpan());
        archive.Sync(_products.AsSpan());
        archive.Sync(ref _count);
    }

    private int Index(int i, int j) => isDense ? (i * (i + 1) / 2) + j : i;
}
