using System.Runtime.CompilerServices;
using Poise.Numerics;

namespace Poise.Sampling.Proposers;

/// <summary>Moves for any <see cref="IRandomWalk"/>: every lane steps along one direction, each by its own length. Corrections stay 0.</summary>
internal sealed unsafe class WalkProposer(Chains chains, StepNoise noise) : Proposer
{
    private readonly Rows _direction = new(1, chains.Target.Dimension), _points = chains.Points;
    private readonly double[] _stepSizes = chains.StepSizes;
    private readonly TargetView _target = chains.Target;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Propose(Candidates candidates)
    {
        var direction = chains.Preconditioner.IsIdentity ? noise.PaddedValues : Preconditioned(candidates.FirstLane);
        double* from = _points.Address(candidates.FirstLane), to = candidates.Points.Address(0);
        nint stride = _points.Stride;
        foreach (var stepSize in _stepSizes.AsSpan(candidates.FirstLane, candidates.Count))
        {
            VectorKernels.StepRow(from, stepSize, direction, to, stride);
            from += stride;
            to += stride;
        }

        _target.LogWeights(candidates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double* Preconditioned(int firstLane)
    {
        if (firstLane == 0)
        {
            chains.Preconditioner.Multiply(noise.Values, _direction[0]);
        }

        return _direction.Address(0);
    }
}
