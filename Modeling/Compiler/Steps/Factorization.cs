using Poise.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>Replaces a packed lower triangle by its Cholesky factor.</summary>
internal sealed unsafe class Factorization(int triangle, int length) : Step
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame) => PackedCholesky.Factor(new(frame.Values + triangle, length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame) =>
        CholeskyAdjoint.PullBack(frame.Values + triangle, frame.Adjoints + triangle, length);
}
