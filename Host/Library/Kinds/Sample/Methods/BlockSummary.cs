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

    /// <summary>A row for each block. People are shown one row for all blocks of integers that move alike.</summary>
    public static Table Table(IReadOnlyList<BlockSummary> blocks, double? stepsWithCoins)
    {
        var alike = blocks.GroupBy(block => block.Outline.Kernel is { Steps: StepKind.WholeMoves } kernel
            ? new BlockOutline("", kernel with { TargetRate = null })
            : block.Outline);
        List<BlockSummary> shown = [.. alike.Select(group => group.Count() == 1 ? group.First() : Joined([.. group]))];
        return Rows(blocks, stepsWithCoins) with { Digest = Rows(shown, stepsWithCoins) };
    }

    /// <summary>Warns of a block as of a whole chain.</summary>
    public void Warn(SampleOutline outline, IReadOnlyList<ChainRecord> chains, int index, Draws draws, Remarks remarks)
    {
        List<ChainRecord> records =
            [.. chains.Select(chain => new ChainRecord { Tally = chain.Method.Blocks[index].Tally })];
        var found = new Remarks { Cause = remarks.Cause };
        if (Outline.Kernel is { } kernel)
        {
            TrajectoryWarnings.Add(outline, kernel, records, Divergences.Of(outline, records, draws), found);
            var steps = (double)outline.Iterations * chains.Count;
            SampleSummary.WarnOfRate(kernel with { TargetRate = TargetRate }, AcceptanceRate, steps, found);
        }

        remarks.Add(found.Warnings.Select(warning => $"Block {Outline.Parameters}: {warning}"), found.Notes);
        remarks.HasDoubts |= found.HasDoubts;
    }

    private static BlockSummary Joined(List<BlockSummary> blocks) => new(
        blocks[0].Outline with { Parameters = $"{Wording.Count(blocks.Count)} blocks of integers" },
        double.NaN,
        blocks.Average(block => block.AcceptanceRate),
        blocks.Average(block => block.TargetRate),
        Tally.Total(blocks.Select(block => block.Total)));

    private static Table Rows(IReadOnlyList<BlockSummary> blocks, double? stepsWithCoins) => Presentation.Table.Of(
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
}
