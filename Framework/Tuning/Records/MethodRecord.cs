using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Tuning.Records;

/// <summary>What a chain with noise, blocks or tempering has to tell beyond its scale and tally.</summary>
internal sealed class MethodRecord
{
    /// <summary>The samples of each estimate; 0 unless the target is noisy.</summary>
    public int Samples { get; set; }

    public double NoiseVariance { get; set; }

    public List<BlockRecord> Blocks { get; } = [];

    /// <summary>The ladder to the wide reference, and then any to the known modes.</summary>
    public List<LadderRecord> Ladders { get; } = [];

    public static MethodRecord Of(IAdaptation adaptation)
    {
        var record = new MethodRecord();
        adaptation.Report(record);
        return record;
    }

    public void Sync(Archive archive)
    {
        Samples = archive.Value(Samples);
        NoiseVariance = archive.Value(NoiseVariance);
        Resized(Blocks, archive).ForEach(block => block.Sync(archive));
        Resized(Ladders, archive).ForEach(ladder => ladder.Sync(archive));
    }

    private static List<T> Resized<T>(List<T> list, Archive archive)
        where T : new()
    {
        list.AddRange(Enumerable.Range(0, archive.Value(list.Count) - list.Count).Select(_ => new T()));
        return list;
    }
}

/// <summary>How one block fared. An exact one has NaN for its scale and target.</summary>
internal sealed class BlockRecord
{
    public double Scale { get; set; } = double.NaN;

    public double TargetRate { get; set; } = double.NaN;

    public Tally Tally { get; init; } = new();

    public void Sync(Archive archive)
    {
        Scale = archive.Value(Scale);
        TargetRate = archive.Value(TargetRate);
        Tally.Sync(archive);
    }
}
