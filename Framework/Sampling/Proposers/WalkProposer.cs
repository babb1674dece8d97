using Poise.Numerics;

namespace Poise.Sampling.Proposers;

/// <summary>
/// Moves for any <see cref="IRandomWalk"/>: every lane steps along one direction, each by its own length.
/// Corrections stay 0.
/// </summary>
internal sealed class WalkProposer(Chains chains, StepNoise noise) : Proposer
{
    private readonly Rows _direction = new(1, chains.Target.Dimension), _points = chains.Points;
    private readonly double[] _stepSizes = chains.StepSizes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Propose(Candidates candidates)
    {
        // Several lanes repay a copy that starts on a cache line.
        var isDirect = chains.Preconditioner.IsIdentity && _stepSizes.Length == 1;
        var direction = isDirect ? noise.PaddedValues : Preconditioned(candidates.FirstLane);
        var stepSizes = _stepSizes.AsSpan(candidates.FirstLane, candidates.Count);
        VectorMath.StepRows(_points, candidates.FirstLane, stepSizes, direction, candidates.Points);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ReadOnlySpan<double> Preconditioned(int firstLane)
    {
        if (firstLane == 0)
        {
            chains.Preconditioner.Multiply(noise.Values, _direction[0]);
        }

        return _direction.Block(0, 1);
    }
}
