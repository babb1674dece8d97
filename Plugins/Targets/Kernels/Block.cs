using System.Runtime.CompilerServices;
using Four = System.Runtime.Intrinsics.Vector256<double>;
using Simd = System.Runtime.Intrinsics.Vector256;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>
/// Sixteen numbers in four registers. Arithmetic on blocks interleaves four independent chains of operations, which
/// hides each operation's latency; on one vector at a time a long polynomial runs at a third of the speed.
/// </summary>
internal readonly struct Block(Four a, Four b, Four c, Four d)
{
    public const int Length = 16;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly Four A = a, B = b, C = c, D = d;

    /// <summary>The four vectors added up.</summary>
    public Four Sum { [MethodImpl(Inline)] get => A + B + (C + D); }

    /// <summary>The four vectors multiplied together.</summary>
    public Four Product { [MethodImpl(Inline)] get => A * B * (C * D); }

    [MethodImpl(Inline)]
    public static Block operator +(in Block x, in Block y) => new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

    [MethodImpl(Inline)]
    public static Block operator -(in Block x, in Block y) => new(x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(Inline)]
    public static Block operator *(in Block x, in Block y) => new(x.A * y.A, x.B * y.B, x.C * y.C, x.D * y.D);

    [MethodImpl(Inline)]
    public static Block operator /(in Block x, in Block y) => new(x.A / y.A, x.B / y.B, x.C / y.C, x.D / y.D);

    [MethodImpl(Inline)]
    public static Block All(double value)
    {
        var four = Simd.Create(value);
        return new(four, four, four, four);
    }

    /// <summary>x·y + z with one rounding.</summary>
    [MethodImpl(Inline)]
    public static Block MultiplyAdd(in Block x, in Block y, in Block z) =>
        new(
            Simd.FusedMultiplyAdd(x.A, y.A, z.A),
            Simd.FusedMultiplyAdd(x.B, y.B, z.B),
            Simd.FusedMultiplyAdd(x.C, y.C, z.C),
            Simd.FusedMultiplyAdd(x.D, y.D, z.D));

    /// <summary>What it does with NaN depends on the processor.</summary>
    [MethodImpl(Inline)]
    public static Block Min(in Block x, in Block y) =>
        new(Simd.MinNative(x.A, y.A), Simd.MinNative(x.B, y.B), Simd.MinNative(x.C, y.C), Simd.MinNative(x.D, y.D));

    /// <summary>What it does with NaN depends on the processor.</summary>
    [MethodImpl(Inline)]
    public static Block Max(in Block x, in Block y) =>
        new(Simd.MaxNative(x.A, y.A), Simd.MaxNative(x.B, y.B), Simd.MaxNative(x.C, y.C), Simd.MaxNative(x.D, y.D));

    /// <summary>−|x|.</summary>
    [MethodImpl(Inline)]
    public static Block Negative(in Block x)
    {
        var sign = Simd.Create(-0.0);
        return new(x.A | sign, x.B | sign, x.C | sign, x.D | sign);
    }

    /// <summary>1 where x is negative, else 0.</summary>
    [MethodImpl(Inline)]
    public static Block IsNegative(in Block x) =>
        new(
            Simd.LessThan(x.A, default) & Four.One,
            Simd.LessThan(x.B, default) & Four.One,
            Simd.LessThan(x.C, default) & Four.One,
            Simd.LessThan(x.D, default) & Four.One);
}
