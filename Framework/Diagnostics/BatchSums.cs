using System.Runtime.CompilerServices;
using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Diagnostics;

/// <summary>
/// What multivariate ESS needs from a chain, in bounded memory: its moments, and sums over equal batches. When the batches
/// run out, neighbours merge, so the state after n points does not depend on how long the chain will be.
/// </summary>
/// <param name="dimension">The length of a point.</param>
/// <param name="capacity">The most batches held; even.</param>
internal sealed class BatchSums(int dimension, int capacity)
{
    private readonly Rows _sums = new(capacity, dimension);

    public int Dimension => dimension;

    public Moments Moments { get; } = new(dimension, isDense: true);

    public long BatchSize { get; private set; } = 1;

    public int FullBatches => (int)(Moments.Count / BatchSize);

    public ReadOnlySpan<double> this[int batch] => _sums[batch];

    /// <summary>Adds a point <paramref name="times"/> times over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> point, long times)
    {
        var position = Moments.Count;
        Moments.Add(point, times);
        while (position < Moments.Count)
        {
            if (position == capacity * BatchSize)
            {
                MergeNeighbours();
            }

            var (batch, filled) = Math.DivRem(position, BatchSize);
            var taken = Math.Min(Moments.Count - position, BatchSize - filled);
            VectorKernels.AddScaled(_sums[(int)batch], taken, point);
            position += taken;
        }
    }

    public BatchSums Clone()
    {
        var clone = new BatchSums(dimension, capacity);
        using var bytes = new MemoryStream();
        Sync(Archive.Saving(bytes));
        bytes.Position = 0;
        clone.Sync(Archive.Loading(bytes));
        return clone;
    }

    public void Sync(Archive archive)
    {
        Moments.Sync(archive);
        BatchSize = archive.Value(BatchSize);
        _sums.Sync(archive);
    }

    private void MergeNeighbours()
    {
        for (var batch = 0; batch < capacity / 2; batch++)
        {
            _sums[2 * batch].CopyTo(_sums[batch]);
            VectorKernels.AddScaled(_sums[batch], 1, _sums[(2 * batch) + 1]);
        }

        _sums.Block(capacity / 2, capacity / 2).Clear();
        BatchSize *= 2;
    }
}
