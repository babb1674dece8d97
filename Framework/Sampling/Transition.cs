using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling.Decisions;
using Poise.Sampling.Evaluations;
using Poise.Sampling.Proposers;
using Poise.Spaces;

namespace Poise.Sampling;

/// <summary>The accept-reject kernel: propose, evaluate, decide, observe.</summary>
internal sealed class Transition : Kernel
{
    // Lanes go through a step in groups whose proposals stay in the first-level cache.
    private const int GroupValues = 1024;

    private readonly StepNoise _noise;
    private readonly Proposer _proposer;
    private readonly Evaluation _evaluation;
    private readonly Decision _decision;
    private readonly Candidates _candidates;
    private readonly int[] _accepted;
    private readonly bool _followsTrajectories;

    public Transition(Sampler sampler, Chains chains, Xoshiro stream)
        : base(chains)
    {
        // A factory can be interrupted in mid-step, so all its lanes are decided before any moves.
        var group = sampler.Weight == Weight.Bound
            ? chains.Lanes
            : Math.Min(chains.Lanes, Rows.Padded(Math.Max(1, GroupValues / sampler.Dimension)));
        _noise = new StepNoise(sampler.Proposal, sampler.Dimension, stream);
        _proposer = Proposer.For(sampler, chains, _noise);
        _evaluation = Evaluation.For(sampler, chains, _noise);
        _decision = Decision.For(sampler, chains, _noise);
        _candidates = new Candidates(group, sampler.Dimension, sampler.KeepsGradient);
        _accepted = new int[group];
        _followsTrajectories = sampler.Proposal.Plugin is ITrajectoryProposal;
    }

    public override double LogRatio => _candidates.LogRatios[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunUntil(long step, IObserver observer, CancellationToken cancellation)
    {
        var (chains, candidates) = (Chains, _candidates);
        while (chains.Step < step)
        {
            cancellation.ThrowIfCancellationRequested();
            _noise.MoveTo(chains.Step);
            for (var first = 0; first < chains.Lanes; first += _accepted.Length)
            {
                candidates.FirstLane = first;
                candidates.Count = Math.Min(_accepted.Length, chains.Lanes - first);
                _proposer.Propose(candidates);
                _evaluation.Evaluate(candidates);
                var areOrdinary = ComputeLogRatios(chains, candidates);
                var accepted = _decision.Decide(candidates, _accepted, cancellation);
                if (!areOrdinary)
                {
                    TallyFaults();
                }

                for (var i = 0; i < accepted; i++)
                {
                    Accept(_accepted[i], observer);
                }
            }

            chains.Step++;
            observer.OnStep();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ComputeLogRatios(Chains chains, Candidates candidates)
    {
        var current = chains.LogWeights.AsSpan(candidates.FirstLane, candidates.Count);
        var (proposed, corrections, logRatios) =
            (candidates.LogWeights, candidates.LogCorrections, candidates.LogRatios);
        var areOrdinary = true;
        var done = VectorMath.LogRatios(proposed, current, corrections, DivergentEnergy, logRatios);
        for (var i = done; i < current.Length; i++)
        {
            var logRatio = proposed[i] - current[i] + corrections[i];
            if (!(Math.Abs(logRatio) < DivergentEnergy))
            {
                // Zero density rejects whatever the correction; a chain that entered infinite density could never
                // leave.
                areOrdinary = false;
                if (double.IsNegativeInfinity(proposed[i]))
                {
                    logRatio = proposed[i];
                }
                else if (double.IsPositiveInfinity(logRatio))
                {
                    logRatio = double.NaN;
                }
            }

            logRatios[i] = logRatio;
        }

        return areOrdinary;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Accept(int index, IObserver observer)
    {
        var (chains, candidates) = (Chains, _candidates);
        var lane = candidates.FirstLane + index;
        observer.OnMove(lane, chains.Points[lane], candidates.Points[index]);
        VectorMath.CopyRow(candidates.Points, index, chains.Points, lane);
        chains.LogWeights[lane] = candidates.LogWeights[index];
        chains.Tallies[lane].Accepted++;
        if (chains.Gradients is not null)
        {
            VectorMath.CopyRow(candidates.Gradients!, index, chains.Gradients, lane);
        }
    }

    private void TallyFaults()
    {
        for (var i = 0; i < _candidates.Count; i++)
        {
            var tally = Chains.Tallies[_candidates.FirstLane + i];
            if (_followsTrajectories && !(_candidates.LogRatios[i] > -DivergentEnergy))
            {
                tally.AddDivergence(Chains.Step);
            }

            if (double.IsNaN(_candidates.LogRatios[i]) && tally.Invalid++ == 0)
            {
                tally.FirstInvalid = Chains.Target.Space.Reported(_candidates.Points[i]);
            }
        }
    }
}
