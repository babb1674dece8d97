using System.Reflection.Emit;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>
/// A piece of a <see cref="Tape"/> as machine code, which keeps results and adjoints in registers. It does the tape's
/// arithmetic in the tape's order, and so gives its bits, except that it does not skip an adjoint of 0.
/// </summary>
internal sealed unsafe class TapeCode
{
    private const int Values = 1, Adjoints = 2, Memos = 3;

    private readonly DynamicMethod _method;
    private readonly ILGenerator _il;

    // The slots that are in locals: their values in a forward pass, and their adjoints in a backward one.
    private readonly Dictionary<int, LocalBuilder> _held = [];

    // The results of this piece that one operation alone reads. Their adjoints start from 0.
    private readonly HashSet<int> _usedOnce = [];

    private TapeCode(string name)
    {
        // A delegate that is closed over a first argument is called without a shuffle of the others.
        Type[] arguments = [typeof(object), typeof(double*), typeof(double*), typeof(double*)];
        _method = new(name, null, arguments, typeof(TapeCode).Module, skipVisibility: true) { InitLocals = false };
        _il = _method.GetILGenerator();
    }

    public delegate void Pass(double* values, double* adjoints, double* memos);

    public static Pass Forward(Tape.Entry[] entries)
    {
        var code = new TapeCode(nameof(Forward));
        Array.ForEach(entries, code.Compute);
        return code.Finish();
    }

    public static Pass Backward(Tape.Entry[] entries)
    {
        var code = new TapeCode(nameof(Backward));
        code._usedOnce.UnionWith(entries.Where(entry => entry.IsUsedOnce).Select(entry => entry.Result));
        for (var i = entries.Length - 1; i >= 0; i--)
        {
            code.PullBack(entries[i]);
        }

        foreach (var (slot, adjoint) in code._held)
        {
            code.Store(Adjoints, slot, adjoint);
        }

        return code.Finish();
    }

    private void Compute(Tape.Entry entry)
    {
        switch (entry.Op)
        {
            case Op.Add or Op.Subtract or Op.Multiply or Op.Divide:
                Value(entry.A).Value(entry.B).Do(entry.Op switch
                {
                    Op.Add => OpCodes.Add,
                    Op.Subtract => OpCodes.Sub,
                    Op.Multiply => OpCodes.Mul,
                    _ => OpCodes.Div,
                });
                break;
            case Op.MultiplyAdd:
                Value(entry.A).Value(entry.B).Value(entry.C).Call(Math.FusedMultiplyAdd);
                break;
            case Op.Sqrt:
                Value(entry.A).Call(Math.Sqrt);
                break;
            case Op.LogAddExp:
                Value(entry.A).Value(entry.B).Address(Memos, entry.Result).Call(Tape.LogAddExp);
                break;
            default:
                _il.Emit(OpCodes.Ldc_I4, (int)entry.Op);
                Value(entry.A).Value(entry.B).Value(entry.C).Call(Operations.Value);
                break;
        }

        Store(Values, entry.Result, _held[entry.Result] = Pop());
    }

    private void PullBack(Tape.Entry entry)
    {
        var adjoint = Adjoint(entry.Result);
        _held.Remove(entry.Result);
        switch (entry.Op)
        {
            case Op.Add:
                Deliver(adjoint, entry.A);
                Deliver(adjoint, entry.B);
                break;
            case Op.Subtract:
                Deliver(adjoint, entry.A);
                Deliver(Push(adjoint).Do(OpCodes.Neg).Pop(), entry.B);
                break;
            case Op.Multiply or Op.MultiplyAdd:
                Deliver(adjoint, entry.A, () => Load(Values, entry.B));
                Deliver(adjoint, entry.B, () => Load(Values, entry.A));
                Deliver(adjoint, entry.C);
                break;
            case Op.Divide:
                Deliver(adjoint, entry.A, () => Number(1).Load(Values, entry.B).Do(OpCodes.Div));
                var negated = Load(Values, entry.Result).Do(OpCodes.Neg).Pop();
                Deliver(adjoint, entry.B, () => Push(negated).Load(Values, entry.B).Do(OpCodes.Div));
                break;
            case Op.Sqrt:
                Deliver(adjoint, entry.A, () => Load(Values, entry.Result).Call(Operations.RootSlope));
                break;
            case Op.LogAddExp:
                Deliver(adjoint, entry.A, () => Load(Memos, entry.Result));
                Deliver(adjoint, entry.B, () => Load(Memos, entry.Result + 1));
                break;
            default:
                PullBackByCall(entry, adjoint);
                break;
        }
    }

    private void PullBackByCall(Tape.Entry entry, LocalBuilder adjoint)
    {
        var partials = _il.DeclareLocal(typeof((double, double, double)));
        _il.Emit(OpCodes.Ldc_I4, (int)entry.Op);
        Load(Values, entry.A).Load(Values, entry.B).Load(Values, entry.C).Load(Values, entry.Result);
        Call(Operations.Partials);
        _il.Emit(OpCodes.Stloc, partials);
        void Partial(string name) => Push(partials)._il.Emit(OpCodes.Ldfld, partials.LocalType.GetField(name)!);
        Deliver(adjoint, entry.A, () => Partial("Item1"));
        Deliver(adjoint, entry.B, () => Partial("Item2"));
        Deliver(adjoint, entry.C, () => Partial("Item3"));
    }

    // Adds the adjoint, times a partial derivative unless that is 1, to an operand's.
    private void Deliver(LocalBuilder adjoint, int slot, Action? partial = null)
    {
        if (slot == Layout.Zero)
        {
            return;
        }

        var earlier = _usedOnce.Contains(slot) ? null : Adjoint(slot);
        Push(adjoint);
        partial?.Invoke();
        if (earlier is null)
        {
            Do(partial is null ? OpCodes.Nop : OpCodes.Mul);
        }
        else if (partial is null)
        {
            Push(earlier).Do(OpCodes.Add);
        }
        else
        {
            Push(earlier).Call(Math.FusedMultiplyAdd);
        }

        _held[slot] = Pop();
    }

    private TapeCode Value(int slot) => _held.TryGetValue(slot, out var value) ? Push(value) : Load(Values, slot);

    private LocalBuilder Adjoint(int slot) =>
        _held.TryGetValue(slot, out var adjoint) ? adjoint : _held[slot] = Load(Adjoints, slot).Pop();

    private TapeCode Load(int plane, int slot) => Address(plane, slot).Do(OpCodes.Ldind_R8);

    private void Store(int plane, int slot, LocalBuilder value) =>
        Address(plane, slot).Push(value).Do(OpCodes.Stind_R8);

    private TapeCode Address(int plane, int slot)
    {
        _il.Emit(OpCodes.Ldarg, (short)plane);
        _il.Emit(OpCodes.Ldc_I8, (long)slot * sizeof(double));
        return Do(OpCodes.Conv_I).Do(OpCodes.Add);
    }

    private TapeCode Number(double value)
    {
        _il.Emit(OpCodes.Ldc_R8, value);
        return this;
    }

    private TapeCode Push(LocalBuilder local)
    {
        _il.Emit(OpCodes.Ldloc, local);
        return this;
    }

    private LocalBuilder Pop()
    {
        var local = _il.DeclareLocal(typeof(double));
        _il.Emit(OpCodes.Stloc, local);
        return local;
    }

    private void Call(Delegate function) => _il.Emit(OpCodes.Call, function.Method);

    private TapeCode Do(OpCode instruction)
    {
        _il.Emit(instruction);
        return this;
    }

    private Pass Finish()
    {
        Do(OpCodes.Ret);
        return _method.CreateDelegate<Pass>(target: null);
    }
}
