using Poise.Persistence;

namespace Poise.Diagnostics;

/// <summary>What multivariate ESS needs from a chain: its moments, and sums over batches.</summary>
/// <param name="dimension">The length of a point.</param>
/// <param name="capacity">The most batches held; even.</param>
internal sealed class BatchSums(int dimension, int capacity)
{
    public Moments Moments { get; } = new(dimension, isDense: true);

    public Batches Batches { get; } = new(dimension, capacity);

    /// <summary>Adds a point <paramref name="times"/> times over.</summary>
    public void Add(ReadOnlySpan<double> point, long times)
    {
        Moments.Add(point, times);
        Batches.Add(point, times);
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
        Batches.Sync(archive, Moments.Count);
    }
}
