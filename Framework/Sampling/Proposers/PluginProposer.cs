using Poise.Numerics;
using Poise.Spaces;

namespace Poise.Sampling.Proposers;

/// <summary>Moves that the proposal plugin makes itself, a lane at a time.</summary>
internal sealed class PluginProposer : Proposer, IMoveSource
{
    private readonly Named<IProposal> _proposal;
    private readonly Chains _chains;
    private readonly StepNoise _noise;
    private readonly Move _move;
    private readonly double[] _evaluatedAt;
    private double _evaluated;
    private int _lane, _evaluations;

    public PluginProposer(Named<IProposal> proposal, Chains chains, StepNoise noise)
    {
        (_proposal, _chains, _noise) = (proposal, chains, noise);
        (_move, _evaluatedAt) = (new(this, chains.Target.Dimension), new double[chains.Target.Dimension]);

        // Until it is tuned, a path is a quarter of a standard Gaussian's period.
        chains.PathLength = (proposal.Plugin as ITrajectoryProposal)?.PathLength ?? Math.PI / 2;
    }

    public ReadOnlySpan<double> Point => _chains.Points[_lane];

    public double LogDensity => _chains.LogWeights[_lane];

    public ReadOnlySpan<double> Gradient => _chains.Gradients is { } gradients ? gradients[_lane] : [];

    public ReadOnlySpan<double> Noise => _noise.Values;

    public RandomSource Random => _noise.ProposalRandom;

    public double StepSize => _chains.StepSizes[_lane];

    public double PathLength => _chains.PathLength;

    public Preconditioner Preconditioner => _chains.Preconditioner;

    public override void Propose(Candidates candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            (_lane, _evaluations) = (candidates.FirstLane + i, 0);
            _noise.RewindProposalRandom();
            Point.CopyTo(_move.Proposed);
            candidates.LogCorrections[i] = CallPlugin();
            _move.Proposed.CopyTo(candidates.Points[i]);
            _chains.Tallies[_lane].GradientEvaluations += _evaluations;
            candidates.AreEvaluated[i] = _evaluations > 0 && _move.Proposed.SequenceEqual(_evaluatedAt);
            if (candidates.AreEvaluated[i])
            {
                candidates.LogWeights[i] = _evaluated;
                _move.ProposedGradient.CopyTo(candidates.Gradients![i]);
            }
        }
    }

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient)
    {
        _evaluations++;
        point.CopyTo(_evaluatedAt);
        return _evaluated = _chains.Evaluate(point, gradient);
    }

    private double CallPlugin()
    {
        try
        {
            return _proposal.Plugin.Propose(_move);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw _proposal.Threw(error, $" at {_chains.Target.Space.Describe(Point)}");
        }
    }
}
