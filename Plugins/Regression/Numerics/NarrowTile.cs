using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;
using Simd = System.Runtime.Intrinsics.Vector256;

namespace Poise.Plugins.Regression.Numerics;

/// <summary>A tile in four registers, for any processor.</summary>
internal readonly struct NarrowTile(Four a, Four b, Four c, Four d) : ITile<NarrowTile>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly Four A = a, B = b, C = c, D = d;

    public Vector256<double> Sum { [MethodImpl(Inline)] get => A + C + (B + D); }

    public Vector256<double> Product { [MethodImpl(Inline)] get => A * C * (B * D); }

    [MethodImpl(Inline)]
    public static NarrowTile operator +(in NarrowTile x, in NarrowTile y) =>
        new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

    [MethodImpl(Inline)]
    public static NarrowTile operator -(in NarrowTile x, in NarrowTile y) =>
        new(x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(Inline)]
    public static NarrowTile operator *(in NarrowTile x, in NarrowTile y) =>
        new(x.A * y.A, x.B * y.B, x.C * y.C, x.D * y.D);

    [MethodImpl(Inline)]
    public static NarrowTile operator /(in NarrowTile x, in NarrowTile y) =>
        new(x.A / y.A, x.B / y.B, x.C / y.C, x.D / y.D);

    [MethodImpl(Inline)]
    public static NarrowTile All(double value)
    {
        var all = Simd.Create(value);
        return new(all, all, all, all);
    }

    [MethodImpl(Inline)]
    public static NarrowTile MultiplyAdd(in NarrowTile x, in NarrowTile y, in NarrowTile z) =>
        new(
            Simd.FusedMultiplyAdd(x.A, y.A, z.A),
            Simd.FusedMultiplyAdd(x.B, y.B, z.B),
            Simd.FusedMultiplyAdd(x.C, y.C, z.C),
            Simd.FusedMultiplyAdd(x.D, y.D, z.D));

    [MethodImpl(Inline)]
    public static void AddProducts(ref Vector512<double> sums, in NarrowTile x, in NarrowTile y)
    {
        ref var low = ref Unsafe.As<Vector512<double>, Four>(ref sums);
        ref var high = ref Unsafe.Add(ref low, 1);
        low = Simd.FusedMultiplyAdd(x.C, y.C, Simd.FusedMultiplyAdd(x.A, y.A, low));
        high = Simd.FusedMultiplyAdd(x.D, y.D, Simd.FusedMultiplyAdd(x.B, y.B, high));
    }

    [MethodImpl(Inline)]
    public static NarrowTile Min(in NarrowTile x, in NarrowTile y) =>
        new(Simd.MinNative(x.A, y.A), Simd.MinNative(x.B, y.B), Simd.MinNative(x.C, y.C), Simd.MinNative(x.D, y.D));

    [MethodImpl(Inline)]
    public static NarrowTile Max(in NarrowTile x, in NarrowTile y) =>
        new(Simd.MaxNative(x.A, y.A), Simd.MaxNative(x.B, y.B), Simd.MaxNative(x.C, y.C), Simd.MaxNative(x.D, y.D));

    [MethodImpl(Inline)]
    public static NarrowTile Negative(in NarrowTile x) =>
        new(x.A | Simd.Create(-0.0), x.B | Simd.Create(-0.0), x.C | Simd.Create(-0.0), x.D | Simd.Create(-0.0));

    [MethodImpl(Inline)]
    public static NarrowTile IsNegative(in NarrowTile x) =>
        new(
            Simd.LessThan(x.A, default) & Four.One,
            Simd.LessThan(x.B, default) & Four.One,
            Simd.LessThan(x.C, default) & Four.One,
            Simd.LessThan(x.D, default) & Four.One);

    [MethodImpl(Inline)]
    public static NarrowTile Scale(in NarrowTile x, in NarrowTile exponent) =>
        new(Scale(x.A, exponent.A), Scale(x.B, exponent.B), Scale(x.C, exponent.C), Scale(x.D, exponent.D));

    [MethodImpl(Inline)]
    private static Four Scale(Four x, Four exponent) => (x.AsInt64() + (exponent.AsInt64() << 52)).AsDouble();
}
