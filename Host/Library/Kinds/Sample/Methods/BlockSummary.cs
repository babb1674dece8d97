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
            outline.Plan.Cold.Blocks![index],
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
        ("proposal", block => block.Outline.Kernel?.Proposal ?? "exact"),
        ("acceptance", block => block.Outline.Kernel?.Acceptance),
        ("scale", block => block.Scale),
        ("acceptance_rate", block => block.AcceptanceRate),
        ("target_rate", block => block.TargetRate),
        ("flips_mean", block => block.Total.Flips.Total / stepsWithCoins));

    /// <summary>Warns of a block as of a whole chain.</summary>
    public void Warn(SampleOutline outline, IReadOnlyList<ChainRecord> chains, int index, Draws draws, Remarks remarks)
    {
        List<ChainRecord> records =
            [.. chains.Select(chain => new ChainRecord { Tally = chain.Method.Blocks[index].Tally })];
        var found = new Remarks();
        if (Outline.Kernel is { } kernel)
        {
            TrajectoryWarnings.Add(outline, kernel, records, Divergences.Of(outline, records, draws), found);
            var steps = (double)outline.Iterations * chains.Count;
            SampleSummary.WarnOfRate(kernel with { TargetRate = TargetRate }, AcceptanceRate, steps, found);
        }

        remarks.Add(found.Warnings.Select(warning => $"Block {Outline.Parameters}: {warning}"), found.Notes);
        remarks.HasDoubts |= found.HasDoubts;
    }
}
