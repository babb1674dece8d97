using System.Runtime.Intrinsics;
using Poise.Numerics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>
/// Adds weight·Σ log(eᵃ + eᵇ) to the total, as logistic likelihoods and mixtures do. A lane's term is
/// max(a, b) + log(1 + e^−|a − b|), so the lanes can multiply their factors and share a logarithm.
/// </summary>
/// <param name="scratch">Slots whose values and memos keep the derivatives by a and by b.</param>
/// <param name="count">The number of lanes.</param>
/// <param name="a">The first operand.</param>
/// <param name="b">The second.</param>
/// <param name="weight">Of every lane.</param>
internal sealed unsafe class LogSumTerms(int scratch, int count, Operand a, Operand b, double weight) : Step
{
    // The product of this many factors from 1 to 2 is finite.
    private const int LanesPerLogarithm = 1000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        V spareA, spareB, sum = default;
        double* x = a.Start(ref frame, &spareA), y = b.Start(ref frame, &spareB);
        double* byA = frame.Values + scratch, byB = frame.Memos + scratch;
        nint maskA = a.Mask, maskB = b.Mask;

        // Two short loops, because the processor overlaps the turns of a short one and waits on those of a long one.
        for (nint i = 0, end = count; i < end; i += Lanes.Width)
        {
            V first = Vector512.Load(x + (i & maskA)), second = Vector512.Load(y + (i & maskB));
            var gap = Vector512.AndNot((first - second) | Lanes.Of(-0.0), Vector512.Equals(first, second));
            VectorExp.OfNegative(gap).Store(byA + i);
        }

        var (logarithms, weights, left) = (0.0, Lanes.Of(weight), Lanes.Of(count) - V.Indices);
        for (nint i = 0; i < count;)
        {
            var (product, end) = (V.One, Math.Min(count, i + LanesPerLogarithm));
            for (; i < end; i += Lanes.Width, left -= Lanes.Of(Lanes.Width))
            {
                V first = Vector512.Load(x + (i & maskA)), second = Vector512.Load(y + (i & maskB));
                V isLane = Vector512.GreaterThan(left, V.Zero), isLess = Vector512.LessThan(first, second);
                var ratio = isLane & Vector512.Load(byA + i);
                sum += isLane & Lanes.Choose(isLess, second, first);
                product *= V.One + ratio;
                var larger = (isLane & weights) / (V.One + ratio);
                Lanes.Choose(isLess, larger * ratio, larger).Store(byA + i);
                Lanes.Choose(isLess, larger, larger * ratio).Store(byB + i);
            }

            var half = product.GetLower() * product.GetUpper();
            logarithms += Math.Log(half[0] * half[1] * (half[2] * half[3]));
        }

        frame.Total += weight * (VectorMath.Total(sum) + logarithms);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        Deliver(a, frame.Values + scratch, ref frame);
        Deliver(b, frame.Memos + scratch, ref frame);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deliver(Operand operand, double* changes, ref Frame frame)
    {
        if (operand is { Kind: Operand.Layout.Constants } or { Offset: Layout.Zero })
        {
            return;
        }

        V sum = default, kept = operand.Kept;
        var adjoints = operand.Adjoints(ref frame);
        for (nint i = 0, end = count; i < end; i += Lanes.Width)
        {
            sum = Operand.Deliver(Vector512.Load(changes + i), adjoints, kept, i, sum);
        }

        operand.Settle(ref frame, sum);
    }
}
