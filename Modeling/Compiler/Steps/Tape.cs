using Poise.Modeling.Graphs;
using Poise.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>
/// Scalar operations, one after another: recurrences, and work too narrow for lanes. They are interpreted until that
/// has cost about as much as compiling them does, and then run as <see cref="TapeCode"/>.
/// </summary>
internal sealed unsafe class Tape(Tape.Entry[] entries) : Step
{
    public const int RunsBeforeCompiling = 5000;

    // The code of a longer tape would not fit the processor's caches.
    private const int ShortestCompiled = 24, LongestCompiled = 8192;

    // The compiler's time grows faster than a method's length.
    private const int EntriesInMethod = 128;

    private Code? _code;
    private int _runs;

    /// <summary>Keeps a's share of the sum in the memo, and b's in the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double LogAddExp(double a, double b, double* memo)
    {
        // By arithmetic, since no processor can predict which is smaller.
        var (sum, larger) = (LogSpace.Add(a, b, out var share), a < b ? 1 : 0);
        (memo[1 - larger], memo[larger]) = (share, 1 - share);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        if (_code is null)
        {
            InterpretForward(ref frame);
            return;
        }

        foreach (var pass in _code.Forward)
        {
            pass(frame.Values, frame.Adjoints, frame.Memos);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        if (_code is null || frame.SkipsZeros)
        {
            InterpretBackward(ref frame);
            if (_code is null && entries.Length is >= ShortestCompiled and <= LongestCompiled
                && Interlocked.Increment(ref _runs) == RunsBeforeCompiling)
            {
                _code = Compile();
            }

            return;
        }

        frame.HasRunCode = true;
        foreach (var pass in _code.Backward)
        {
            pass(frame.Values, frame.Adjoints, frame.Memos);
        }
    }

    private Code Compile()
    {
        var pieces = new Entry[(entries.Length + EntriesInMethod - 1) / EntriesInMethod][];
        for (var i = 0; i < pieces.Length; i++)
        {
            pieces[i] = entries[(i * EntriesInMethod)..Math.Min(entries.Length, (i + 1) * EntriesInMethod)];
        }

        return new([.. pieces.Select(TapeCode.Forward)], [.. pieces.Select(TapeCode.Backward).Reverse()]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InterpretForward(ref Frame frame)
    {
        var x = frame.Values;
        foreach (ref readonly var entry in entries.AsSpan())
        {
            var a = x[entry.A];
            if (entry.Op == Op.MultiplyAdd)
            {
                x[entry.Result] = Math.FusedMultiplyAdd(a, x[entry.B], x[entry.C]);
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
                x[entry.Result] = LogAddExp(a, x[entry.B], frame.Memos + entry.Result);
            }
            else
            {
                x[entry.Result] = Operations.Value(entry.Op, a, x[entry.B], x[entry.C]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InterpretBackward(ref Frame frame)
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
                AddProduct(to + entry.A, adjoint, x[entry.B]);
                AddProduct(to + entry.B, adjoint, x[entry.A]);
                to[entry.C] += adjoint;
            }
            else if (entry.Op == Op.Add)
            {
                to[entry.A] += adjoint;
                to[entry.B] += adjoint;
            }
            else if (entry.Op == Op.Multiply)
            {
                AddProduct(to + entry.A, adjoint, x[entry.B]);
                AddProduct(to + entry.B, adjoint, x[entry.A]);
            }
            else if (entry.Op == Op.LogAddExp)
            {
                AddProduct(to + entry.A, adjoint, frame.Memos[entry.Result]);
                AddProduct(to + entry.B, adjoint, frame.Memos[entry.Result + 1]);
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
            AddProduct(to + entry.A, adjoint, byA);
        }

        if (byB != 0)
        {
            AddProduct(to + entry.B, adjoint, byB);
        }

        if (byC != 0)
        {
            AddProduct(to + entry.C, adjoint, byC);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProduct(double* sum, double a, double b) => *sum = Math.FusedMultiplyAdd(a, b, *sum);

    /// <summary>An operation on slots. An operand that it lacks is slot 0.</summary>
    internal readonly record struct Entry(Op Op, int Result, int A, int B = 0, int C = 0)
    {
        /// <summary>Whether one operation reads the result, and it is no term.</summary>
        public bool IsUsedOnce { get; init; }

        /// <summary>The slots that an operation's result takes, with those of its memos.</summary>
        public static int SlotsOf(Op op) => op == Op.LogAddExp ? 2 : 1;
    }

    private sealed record Code(TapeCode.Pass[] Forward, TapeCode.Pass[] Backward);
}
