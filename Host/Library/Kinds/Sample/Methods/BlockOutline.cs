using Poise.Sampling.Blocks;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What a sample stores of a block. One that is drawn exactly has no rule.</summary>
internal sealed record BlockOutline(string Parameters, string Proposal, string? Acceptance)
{
    public bool BuildsTrees { get; set; }

    public bool TunesScale { get; set; }

    /// <summary>Whether its shortest step is 1, so that no scale may reach the target rate.</summary>
    public bool IsInteger { get; set; }

    public static BlockOutline Of(LaidBlock laid, BlockPlan plan)
    {
        var names = Wording.List(laid.Keys.Parameters);
        return plan is not TunedBlockPlan tuned
            ? new(names, "exact", null)
            : new(names, tuned.Proposal.Name, tuned.Rule.Name)
            {
                BuildsTrees = tuned.Proposal.Plugin is ITreeProposal,
                TunesScale = tuned.Tuning.TunesScale,
                IsInteger = tuned.Proposal.Plugin is IIntegerProposal,
            };
    }
}
