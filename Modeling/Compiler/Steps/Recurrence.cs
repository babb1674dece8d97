using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>A run of xₜ = aₜ·xₜ₋₁ + cₜ, whose state stays in a register instead of passing through memory.</summary>
internal sealed unsafe class Recurrence(Tape.Entry[] entries) : Step
{
    private const int Shortest = 16;

    /// <summary>Steps for scalar operations: recurrences where there are such runs, and tapes between them.</summary>
    public static IEnumerable<Step> Split(Tape.Entry[] entries)
    {
        var done = 0;
        for (int start = 0, end; start < entries.Length; start = end)
        {
            end = start + 1;
            while (end < entries.Length && Continues(entries[end - 1], entries[end]))
            {
                end++;
            }

            if (end - start >= Shortest)
            {
                yield return new Tape(entries[done..start]);
                yield return new Recurrence(entries[start..end]);
                done = end;
            }
        }

        if (done < entries.Length)
        {
            yield return new Tape(entries[done..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        var x = frame.Values;
        var state = x[entries[0].B];
        foreach (ref readonly var entry in entries.AsSpan())
        {
            x[entry.Result] = state = (x[entry.A] * state) + x[entry.C];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        double* x = frame.Values, to = frame.Adjoints;
        var all = entries;

        // A factor that the steps share gathers its adjoint in a register too.
        var (carried, factor, byFactor) = (0.0, all[^1].A, 0.0);
        for (var i = all.Length - 1; i >= 0; i--)
        {
            ref readonly var entry = ref all[i];
            if (entry.A != factor)
            {
                to[factor] += byFactor;
                (factor, byFactor) = (entry.A, 0);
            }

            var adjoint = carried + to[entry.Result];
            carried = 0;
            if (adjoint != 0)
            {
                carried = adjoint * x[entry.A];
                byFactor += adjoint * x[entry.B];
                to[entry.C] += adjoint;
            }
        }

        to[factor] += byFactor;
        to[all[0].B] += carried;
    }

    private static bool Continues(Tape.Entry before, Tape.Entry entry) =>
        before.Op == Op.MultiplyAdd && entry.Op == Op.MultiplyAdd && entry.B == before.Result;
}
