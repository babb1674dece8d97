using System.Runtime.CompilerServices;
using Poise.Modeling.Graphs;
using Poise.Modeling.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>
/// Scalar operations, one after another: recurrences, and work too narrow for lanes. A recurrence waits on its own
/// results more than on this loop, and emitted code would cost more to compile than a run saves.
/// </summary>
internal sealed unsafe class Tape(Tape.Entry[] entries) : Step
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        var x = frame.Values;
        foreach (ref readonly var entry in entries.AsSpan())
        {
            var a = x[entry.A];
            if (entry.Op == Op.MultiplyAdd)
            {
                x[entry.Result] = (a * x[entry.B]) + x[entry.C];
            }
            else if (entry.Op == Op.Add)
            {
                x[entry.Result] = a + x[entry.B];
            }
            else if (entry.Op == Op.Multiply)
            {
                x[entry.Result] = a * x[entry.B];
            }
            else if (entry.Op == Op.LogAddExp)
            {
                x[entry.Result] = LogSum.Of(a, x[entry.B], out frame.Memos[entry.Result]);
            }
            else
            {
                x[entry.Result] = Operations.Value(entry.Op, a, x[entry.B], x[entry.C]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        double* x = frame.Values, to = frame.Adjoints;
        var all = entries;
        for (var i = all.Length - 1; i >= 0; i--)
        {
            ref readonly var entry = ref all[i];
            var adjoint = to[entry.Result];

            // A branch that was not taken may have no derivative, and 0·NaN would spoil the gradient.
            if (adjoint == 0)
            {
                continue;
            }

            if (entry.Op == Op.MultiplyAdd)
            {
                to[entry.A] += adjoint * x[entry.B];
                to[entry.B] += adjoint * x[entry.A];
                to[entry.C] += adjoint;
            }
            else if (entry.Op == Op.Add)
            {
                to[entry.A] += adjoint;
                to[entry.B] += adjoint;
            }
            else if (entry.Op == Op.Multiply)
            {
                to[entry.A] += adjoint * x[entry.B];
                to[entry.B] += adjoint * x[entry.A];
            }
            else if (entry.Op == Op.LogAddExp)
            {
                // By arithmetic, since no processor can predict which is smaller.
                var smaller = entry.B + ((x[entry.A] < x[entry.B] ? 1 : 0) * (entry.A - entry.B));
                var share = frame.Memos[entry.Result];
                to[smaller] += adjoint * share;
                to[entry.A + entry.B - smaller] += adjoint * (1 - share);
            }
            else
            {
                PullBack(entry, adjoint, x, to);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PullBack(in Entry entry, double adjoint, double* x, double* to)
    {
        var (byA, byB, byC) = Operations.Partials(entry.Op, x[entry.A], x[entry.B], x[entry.C], x[entry.Result]);
        if (byA != 0)
        {
            to[entry.A] += adjoint * byA;
        }

        if (byB != 0)
        {
            to[entry.B] += adjoint * byB;
        }

        if (byC != 0)
        {
            to[entry.C] += adjoint * byC;
        }
    }

    /// <summary>An operation on slots. An operand that it lacks is slot 0.</summary>
    internal readonly record struct Entry(Op Op, int Result, int A, int B, int C);
}
