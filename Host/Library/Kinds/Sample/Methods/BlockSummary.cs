using Poise.Hosting.Presentation;
using Poise.Sampling;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>How one block fared, over all chains.</summary>
internal sealed record BlockSummary(
    BlockOutline Outline, double Scale, double AcceptanceRate, double TargetRate, Tally Total)
{
    public static BlockSummary Of(SampleOutline outline, IReadOnlyList<ChainRecord> chains, int index)
    {
        var records = chains.Select(chain => chain.Method.Blocks[index]).ToList();
        var total = Tally.Total(records.Select(record => record.Tally));
        return new(
            outline.Blocks[index],
            records.Average(record => record.Scale),
            total.Accepted / outline.Iterations / chains.Count,
            records.Average(record => record.TargetRate),
            total);
    }

    public static Table Table(IReadOnlyList<BlockSummary> blocks, double? stepsWithCoins) => Presentation.Table.Of(
        "blocks",
        "Blocks",
        blocks,
        ("parameters", block => block.Outline.Parameters),
        ("proposal", block => block.Outline.Proposal),
        ("acceptance", block => block.Outline.Acceptance),
        ("scale", block => block.Scale),
        ("acceptance_rate", block => block.AcceptanceRate),
        ("target_rate", block => block.TargetRate),
        ("flips_mean", block => block.Total.Flips.Total / stepsWithCoins));

    /// <summary>Warns of a block as of a whole chain.</summary>
    public void Warn(SampleOutline outline, IReadOnlyList<ChainRecord> chains, int index, Draws draws, Remarks remarks)
    {
        var own = outline with { TunesScale = Outline.TunesScale, BuildsTrees = Outline.BuildsTrees };
        List<ChainRecord> records =
            [.. chains.Select(chain => new ChainRecord { Tally = chain.Method.Blocks[index].Tally })];
        var found = new Remarks();
        TrajectoryWarnings.Add(own, records, Divergences.Of(own, records, draws), found);
        if (!Outline.IsInteger)
        {
            SampleSummary.WarnOfRate(own with { TargetRate = TargetRate }, AcceptanceRate, chains.Count, found);
        }

        remarks.Add(found.Warnings.Select(warning => $"Block {Outline.Parameters}: {warning}"), found.Notes);
        remarks.HasDoubts |= found.HasDoubts;
    }
}
