using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Units;

/// <summary>What a replication measured at each scale.</summary>
internal sealed class ReplicationRecord
{
    public LaneRecord[] Lanes { get; set; } = [];

    public void Sync(Archive archive)
    {
        var count = archive.Value(Lanes.Length);
        Lanes = archive.IsLoading ? [.. Enumerable.Range(0, count).Select(_ => new LaneRecord())] : Lanes;
        Array.ForEach(Lanes, lane => lane.Sync(archive));
    }
}

/// <summary>What a replication measured at one scale.</summary>
internal sealed class LaneRecord
{
    public Tally Tally { get; init; } = new();

    /// <summary>The sum of the whitened squared jumps.</summary>
    public double SquaredJumps { get; set; }

    /// <summary>For each functional, at each lag.</summary>
    public double[] Autocorrelations { get; set; } = [];

    public double MultivariateEss { get; set; }

    public void Sync(Archive archive)
    {
        Tally.Sync(archive);
        SquaredJumps = archive.Value(SquaredJumps);
        Autocorrelations = archive.Array(Autocorrelations);
        MultivariateEss = archive.Value(MultivariateEss);
    }
}
