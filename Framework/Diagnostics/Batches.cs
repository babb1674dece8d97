using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Diagnostics;

/// <summary>
/// Sums over equal batches of a chain's points, in bounded memory. When the batches run out, neighbours merge, so the
/// state after n points does not depend on how long the chain will be.
/// </summary>
/// <param name="dimension">The length of a point.</param>
/// <param name="capacity">The most batches held; even.</param>
internal sealed class Batches(int dimension, int capacity)
{
    private readonly Rows _sums = new(capacity, dimension);

    public int Dimension => dimension;

    /// <summary>The points added.</summary>
    public long Count { get; private set; }

    public long Size { get; private set; } = 1;

    public int Full => (int)(Count / Size);

    public ReadOnlySpan<double> this[int batch] => _sums[batch];

    /// <summary>Adds a point <paramref name="times"/> times over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> point, long times)
    {
        for (var end = Count + times; Count < end;)
        {
            if (Count == capacity * Size)
            {
                MergeNeighbours();
            }

            var (batch, filled) = Math.DivRem(Count, Size);
            var taken = Math.Min(end - Count, Size - filled);
            VectorMath.AddScaled(_sums[(int)batch], taken, point);
            Count += taken;
        }
    }

    /// <summary>
    /// The full batches of some of the coordinates, each less its mean and over its standard deviation.
    /// </summary>
    public Batches Standardized(IReadOnlyList<int> coordinates, IReadOnlyList<VariableSummary> summaries)
    {
        var result = new Batches(coordinates.Count, capacity) { Count = Count, Size = Size };
        for (var batch = 0; batch < Full; batch++)
        {
            for (var i = 0; i < coordinates.Count; i++)
            {
                var summary = summaries[coordinates[i]];
                var centred = _sums[batch][coordinates[i]] - (Size * summary.Mean);
                result._sums[batch][i] = centred / summary.StandardDeviation;
            }
        }

        return result;
    }

    /// <param name="archive">Holds the batches.</param>
    /// <param name="count">The number of points, which the owner stores.</param>
    public void Sync(Archive archive, long count)
    {
        (Count, Size) = (count, archive.Value(Size));
        _sums.Sync(archive);
    }

    private void MergeNeighbours()
    {
        for (var batch = 0; batch < capacity / 2; batch++)
        {
            _sums[2 * batch].CopyTo(_sums[batch]);
            VectorMath.AddScaled(_sums[batch], 1, _sums[(2 * batch) + 1]);
        }

        _sums.Block(capacity / 2, capacity / 2).Clear();
        Size *= 2;
    }
}
