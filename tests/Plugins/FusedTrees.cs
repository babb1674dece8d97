// Plugins that .ci/released compiles against Poise 1.1, together with Fuse.cs.
using Poise;

namespace TestPlugins;

[Proposal("own-tree", Description = "A stranger's choice of the No-U-Turn sampler.")]
public sealed class OwnTree : ITreeProposal
{
    [Option("The most times that a trajectory doubles.")]
    public int MaxDepth { get; init; } = 2;
}

[AcceptanceFunction("fused-rule", Description = "Metropolis's rule, which burns the fuse for a built-in sampler.")]
public sealed class FusedRule : IAcceptanceFunction
{
    public double Probability(double logRatio)
    {
        Fuse.Burn();
        return Math.Exp(Math.Min(0, logRatio));
    }
}
