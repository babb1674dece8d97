using System.Runtime.CompilerServices;
using Poise.Numerics;

namespace Poise.Sampling.Proposers;

/// <summary>Moves for any <see cref="IRandomWalk"/>: every lane steps along one direction, each by its own length. Corrections stay 0.</summary>
internal sealed class WalkProposer(Chains chains, StepNoise noise) : Proposer
{
    private readonly Rows _direction = new(1, chains.Target.Dimension);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Propose(Candidates candidates)
    {
        var (first, count) = (candidates.FirstLane, candidates.Count);
        var isIdentity = chains.Preconditioner.IsIdentity;
        if (!isIdentity && first == 0)
        {
            chains.Preconditioner.Multiply(noise.Values, _direction[0]);
        }

        var direction = isIdentity ? noise.PaddedValues : _direction.Block(0, 1);
        VectorKernels.StepRows(chains.Points.Block(first, count), chains.StepSizes.AsSpan(first, count), direction, candidates.Points.Block(0, count));
        chains.Target.LogWeights(candidates.Points, candidates.LogWeights.AsSpan(0, count));
    }
}
