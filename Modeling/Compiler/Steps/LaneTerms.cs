using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Poise.Modeling.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>Adds lanes to the total, each times its constant weight.</summary>
internal sealed unsafe class LaneTerms(int source, int count, int firstWeight) : Step
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        double* values = frame.Values + source, weights = frame.Constants + firstWeight;
        Vector512<double> sum = default;
        for (nint i = 0, end = count; i < end; i += Lanes.Width)
        {
            var weight = Vector512.Load(weights + i);
            sum += Lanes.UnlessZero(weight, weight * Vector512.Load(values + i));
        }

        frame.Total += Lanes.Total(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        double* adjoints = frame.Adjoints + source, weights = frame.Constants + firstWeight;
        for (nint i = 0, end = count; i < end; i += Lanes.Width)
        {
            (Vector512.Load(adjoints + i) + Vector512.Load(weights + i)).Store(adjoints + i);
        }
    }
}
