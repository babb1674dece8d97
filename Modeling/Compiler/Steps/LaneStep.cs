using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>One operation on many lanes. The padding past the last lane holds rubbish, and its adjoint is 0.</summary>
internal sealed unsafe class LaneStep<TOp>(int result, int count, Operand a, Operand b, Operand c) : Step
    where TOp : struct, ILaneOperation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        V spareA, spareB, spareC;
        double* x = a.Start(ref frame, &spareA), y = x, z = x;
        y = TOp.Arity > 1 ? b.Start(ref frame, &spareB) : y;
        z = TOp.Arity > 2 ? c.Start(ref frame, &spareC) : z;
        double* values = frame.Values + result, memos = frame.Memos + result;
        for (nint i = 0, end = count, maskA = a.Mask, maskB = b.Mask, maskC = c.Mask; i < end; i += Lanes.Width)
        {
            var first = Vector512.Load(x + (i & maskA));
            var second = TOp.Arity > 1 ? Vector512.Load(y + (i & maskB)) : default;
            var third = TOp.Arity > 2 ? Vector512.Load(z + (i & maskC)) : default;
            TOp.Value(first, second, third, memos + i).Store(values + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        V spareA, spareB, spareC, sumA = default, sumB = default, sumC = default;
        double* x = a.Start(ref frame, &spareA), y = x, z = x;
        y = TOp.Arity > 1 ? b.Start(ref frame, &spareB) : y;
        z = TOp.Arity > 2 ? c.Start(ref frame, &spareC) : z;
        double* toA = a.Adjoints(ref frame), toB = b.Adjoints(ref frame), toC = c.Adjoints(ref frame);
        V keptA = a.Kept, keptB = b.Kept, keptC = c.Kept;
        double* memos = (TOp.KeepsMemo ? frame.Memos : frame.Values) + result, adjoints = frame.Adjoints + result;
        for (nint i = 0, end = count, maskA = a.Mask, maskB = b.Mask, maskC = c.Mask; i < end; i += Lanes.Width)
        {
            var first = Vector512.Load(x + (i & maskA));
            var second = TOp.Arity > 1 ? Vector512.Load(y + (i & maskB)) : default;
            var third = TOp.Arity > 2 ? Vector512.Load(z + (i & maskC)) : default;
            var adjoint = Vector512.Load(adjoints + i);
            var (byA, byB, byC) = TOp.Pull(adjoint, first, second, third, Vector512.Load(memos + i));

            // A branch that was not taken may have no derivative, and 0·NaN would spoil the gradient.
            sumA = Operand.Deliver(Lanes.UnlessZero(adjoint, byA), toA, keptA, i, sumA);
            sumB = TOp.Arity > 1 ? Operand.Deliver(Lanes.UnlessZero(adjoint, byB), toB, keptB, i, sumB) : sumB;
            sumC = TOp.Arity > 2 ? Operand.Deliver(Lanes.UnlessZero(adjoint, byC), toC, keptC, i, sumC) : sumC;
        }

        a.Settle(ref frame, sumA);
        if (TOp.Arity > 1)
        {
            b.Settle(ref frame, sumB);
        }

        if (TOp.Arity > 2)
        {
            c.Settle(ref frame, sumC);
        }
    }
}
