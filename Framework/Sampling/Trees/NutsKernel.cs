using System.Runtime.CompilerServices;
using Poise.Randomness;

namespace Poise.Sampling.Trees;

/// <summary>
/// The No-U-Turn kernel: each step of each lane builds a <see cref="Trajectory"/> and moves to its sample.
/// </summary>
internal sealed class NutsKernel : Kernel
{
    private readonly Xoshiro _stream;
    private readonly int _maxDepth;
    private readonly Trajectory[] _trajectories;
    private readonly RandomSource _random = new(0);
    private readonly double[] _statistics = new double[Names.Count];

    public NutsKernel(Model model, Chains chains, Xoshiro stream)
        : base(chains)
    {
        (_stream, _maxDepth) = (stream, ((ITreeProposal)model.Proposal.Plugin).MaxDepth);
        _trajectories = [.. Enumerable.Range(0, chains.Lanes).Select(_ => new Trajectory(model, chains, _maxDepth))];
    }

    /// <summary>Stan's names, so that tools for its output read ours.</summary>
    public static IReadOnlyList<string> Names { get; } =
        ["accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__"];

    /// <summary>Lowers the proposal's own limit, while warm-up has no covariance that would repay long trees.</summary>
    public int DepthLimit { get; set; } = int.MaxValue;

    public override ReadOnlySpan<double> Statistics => _statistics;

    public override double LogRatio => -_trajectories[0].LargestError;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunUntil(long step, IObserver observer, CancellationToken cancellation)
    {
        while (Chains.Step < step)
        {
            // A tree can be interrupted, so all the lanes' trees are built before any lane moves.
            for (var lane = 0; lane < Chains.Lanes; lane++)
            {
                _random.Restart(_stream.Child(Chains.Step));
                var stepSize = Chains.StepSizes[lane];
                _trajectories[lane].Build(lane, stepSize, DeepestTree(stepSize), _random, cancellation);
            }

            for (var lane = 0; lane < Chains.Lanes; lane++)
            {
                Conclude(lane, _trajectories[lane], observer);
            }

            var first = _trajectories[0];
            var divergent = first.HasDiverged ? 1 : 0;
            ReadOnlySpan<double> statistics =
                [first.Acceptance, Chains.StepSizes[0], first.Depth, first.Steps, divergent, first.Sample.Energy];
            statistics.CopyTo(_statistics);
            Chains.Step++;
            observer.OnStep();
        }
    }

    // It does not depend on where the chain is, so each tree stays reversible.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DeepestTree(double stepSize)
    {
        var (depth, most) = (1, Math.Min(_maxDepth, DepthLimit));
        var sufficient = Chains.PathLength == Chains.UntunedPath ? double.PositiveInfinity : Chains.PathLength;
        while (depth < most && ((1L << depth) - 1) * stepSize < sufficient)
        {
            depth++;
        }

        return depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Conclude(int lane, Trajectory trajectory, IObserver observer)
    {
        var (tally, sample) = (Chains.Tallies[lane], trajectory.Sample);
        tally.Accepted += trajectory.Acceptance;
        tally.GradientEvaluations += trajectory.Steps;
        tally.SaturatedTrees += trajectory.IsSaturated && trajectory.Depth == _maxDepth ? 1 : 0;
        tally.Energy.Add(sample.Energy);
        if (trajectory.HasDiverged)
        {
            tally.AddDivergence(Chains.Step);
        }

        if (trajectory.HasMoved)
        {
            var position = sample.Position.AsSpan(0, Chains.Target.Dimension);
            observer.OnMove(lane, Chains.Points[lane], position);
            position.CopyTo(Chains.Points[lane]);
            sample.Gradient.AsSpan(0, position.Length).CopyTo(Chains.Gradients![lane]);
            Chains.LogWeights[lane] = sample.LogDensity;
        }
    }
}
