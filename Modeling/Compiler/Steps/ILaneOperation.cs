using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>An operation on eight lanes. Its plain twin is in <see cref="Graphs.Operations"/>.</summary>
internal unsafe interface ILaneOperation
{
    static abstract int Arity { get; }

    /// <summary>Whether <see cref="Value"/> writes a memo.</summary>
    static virtual bool KeepsMemo => false;

    static abstract V Value(V a, V b, V c, double* memo);

    /// <summary>The adjoint times each partial derivative, given the memo or else the value.</summary>
    static abstract (V, V, V) Pull(V adjoint, V a, V b, V c, V kept);
}
