using System.Runtime.Intrinsics;
using Poise.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>Where the lanes of a step find one operand.</summary>
/// <param name="Kind">How its values lie.</param>
/// <param name="Offset">Where they start.</param>
/// <param name="IsPrivate">Whether no other step reads them, so that this one sets their adjoints outright.</param>
internal readonly unsafe record struct Operand(Operand.Layout Kind, int Offset, bool IsPrivate = false)
{
    internal enum Layout
    {
        /// <summary>One slot serves all lanes.</summary>
        Shared,

        /// <summary>A slot for each lane, side by side.</summary>
        Slots,

        /// <summary>A constant for each lane, side by side.</summary>
        Constants,
    }

    /// <summary>A lane's index, masked by this, is its distance from <see cref="Start"/>.</summary>
    public nint Mask => Kind == Layout.Shared ? 0 : -1;

    /// <summary>The bits of the lanes' earlier adjoints that count.</summary>
    public Vector512<double> Kept
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.Create(IsPrivate ? 0L : -1L).AsDouble();
    }

    /// <summary>The first lane's address. A shared value is spread over <paramref name="spare"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Start(ref Frame frame, Vector512<double>* spare)
    {
        if (Kind == Layout.Shared)
        {
            *spare = Vector512.Create(frame.Values[Offset]);
            return (double*)spare;
        }

        return (Kind == Layout.Slots ? frame.Values : frame.Constants) + Offset;
    }

    /// <summary>The first lane's adjoint, or null when the lanes have none of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Adjoints(ref Frame frame) => Kind == Layout.Slots ? frame.Adjoints + Offset : null;

    /// <summary>Adds a change to the lanes' own adjoints, if they have any, and to a running sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Deliver(
        Vector512<double> change, double* adjoints, Vector512<double> kept, nint i, Vector512<double> sum)
    {
        if (adjoints != null)
        {
            ((Vector512.Load(adjoints + i) & kept) + change).Store(adjoints + i);
        }

        return sum + change;
    }

    /// <summary>Gives a shared slot the sum of its lanes' changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(ref Frame frame, Vector512<double> sum)
    {
        if (Kind == Layout.Shared)
        {
            frame.Adjoints[Offset] += VectorMath.Total(sum);
        }
    }
}
