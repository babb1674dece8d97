namespace Poise.Checks;

/// <summary>A tree proposal supplies only its depth; the built-in kernel does the rest.</summary>
internal static class TreeChecks
{
    private const int Deepest = 30;

    public static Check[] Of(ITreeProposal proposal) => [new("depth", () => DepthFailure(proposal))];

    public static string? DepthFailure(ITreeProposal proposal) =>
        proposal.MaxDepth is >= 1 and <= Deepest
            ? null
            : $"MaxDepth is {proposal.MaxDepth}. Give one from 1 to {Deepest}.";
}
