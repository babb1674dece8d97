namespace Poise.Plugins.Proposals;

[Proposal("nuts", Description = "The No-U-Turn sampler: a trajectory that doubles until it turns back.")]
internal sealed class Nuts : ITreeProposal
{
    [Option("The most times that a trajectory doubles.", Minimum = 1, Maximum = 20)]
    public int MaxDepth { get; init; } = 10;
}
