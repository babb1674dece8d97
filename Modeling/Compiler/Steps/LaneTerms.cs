using System.Runtime.Intrinsics;
using Poise.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>Adds lanes to the total, each times its constant weight.</summary>
internal sealed unsafe class LaneTerms(Operand source, int count, int firstWeight) : Step
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        double* values = frame.Values + source.Offset, weights = frame.Constants + firstWeight;
        Vector512<double> sum = default;
        for (nint i = 0, end = count; i < end; i += Lanes.Width)
        {
            var weight = Vector512.Load(weights + i);
            sum += Lanes.UnlessZero(weight, weight * Vector512.Load(values + i));
        }

        frame.Total += VectorMath.Total(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        double* adjoints = frame.Adjoints + source.Offset, weights = frame.Constants + firstWeight;
        var kept = source.Kept;
        for (nint i = 0, end = count; i < end; i += Lanes.Width)
        {
            Operand.Deliver(Vector512.Load(weights + i), adjoints, kept, i, default);
        }
    }
}
