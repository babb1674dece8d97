namespace Poise.Sampling.Proposers;

/// <summary>The first stage of a transition: fills the candidates' points and log corrections.</summary>
internal abstract class Proposer
{
    public static Proposer For(Model model, Chains chains, StepNoise noise) =>
        model.Proposal.Plugin is IRandomWalk && !model.UsesGradients
            ? new WalkProposer(chains, noise)
            : new PluginProposer(model.Proposal, chains, noise);

    public abstract void Propose(Candidates candidates);
}
