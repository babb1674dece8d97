namespace Poise.Sampling.Proposers;

/// <summary>The first stage of a transition: fills the candidates' points and log corrections.</summary>
internal abstract class Proposer
{
    public static Proposer For(Sampler sampler, Chains chains, StepNoise noise) =>
        sampler.Proposal.Plugin is IRandomWalk && !sampler.KeepsGradient
            ? new WalkProposer(chains, noise)
            : new PluginProposer(sampler.Proposal, chains, noise);

    public abstract void Propose(Candidates candidates);
}
