namespace Poise.Sampling.Proposers;

/// <summary>Moves that the proposal plugin makes itself, a lane at a time.</summary>
internal sealed class PluginProposer(Named<IProposal> proposal, Chains chains, StepNoise noise) : Proposer
{
    private readonly Move _move = new(chains, noise);

    public override void Propose(Candidates candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            var lane = candidates.FirstLane + i;
            _move.Begin(lane);
            candidates.LogCorrections[i] = CallPlugin();
            _move.Proposed.CopyTo(candidates.Points[i]);
            chains.Tallies[lane].GradientEvaluations += _move.Evaluations;
            candidates.AreEvaluated[i] = _move.IsProposedEvaluated;
            if (candidates.AreEvaluated[i])
            {
                candidates.LogWeights[i] = _move.ProposedLogDensity;
                _move.ProposedGradient.CopyTo(candidates.Gradients![i]);
            }
        }
    }

    private double CallPlugin()
    {
        try
        {
            return proposal.Plugin.Propose(_move);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw proposal.Threw(error, $" at {chains.Target.Space.Describe(_move.Current)}");
        }
    }
}
