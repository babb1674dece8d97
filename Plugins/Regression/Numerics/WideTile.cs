using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace Poise.Plugins.Regression.Numerics;

/// <summary>A tile in two registers, for a processor with AVX-512.</summary>
internal readonly struct WideTile(Eight a, Eight b) : ITile<WideTile>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly Eight A = a, B = b;

    public Vector256<double> Sum { [MethodImpl(Inline)] get => (A + B).GetLower() + (A + B).GetUpper(); }

    public Vector256<double> Product { [MethodImpl(Inline)] get => (A * B).GetLower() * (A * B).GetUpper(); }

    [MethodImpl(Inline)]
    public static WideTile operator +(in WideTile x, in WideTile y) => new(x.A + y.A, x.B + y.B);

    [MethodImpl(Inline)]
    public static WideTile operator -(in WideTile x, in WideTile y) => new(x.A - y.A, x.B - y.B);

    [MethodImpl(Inline)]
    public static WideTile operator *(in WideTile x, in WideTile y) => new(x.A * y.A, x.B * y.B);

    [MethodImpl(Inline)]
    public static WideTile operator /(in WideTile x, in WideTile y) => new(x.A / y.A, x.B / y.B);

    [MethodImpl(Inline)]
    public static WideTile All(double value)
    {
        var all = Simd.Create(value);
        return new(all, all);
    }

    [MethodImpl(Inline)]
    public static WideTile MultiplyAdd(in WideTile x, in WideTile y, in WideTile z) =>
        new(Simd.FusedMultiplyAdd(x.A, y.A, z.A), Simd.FusedMultiplyAdd(x.B, y.B, z.B));

    [MethodImpl(Inline)]
    public static void AddProducts(ref Vector512<double> sums, in WideTile x, in WideTile y) =>
        sums = Simd.FusedMultiplyAdd(x.B, y.B, Simd.FusedMultiplyAdd(x.A, y.A, sums));

    [MethodImpl(Inline)]
    public static WideTile Min(in WideTile x, in WideTile y) =>
        new(Simd.MinNative(x.A, y.A), Simd.MinNative(x.B, y.B));

    [MethodImpl(Inline)]
    public static WideTile Max(in WideTile x, in WideTile y) =>
        new(Simd.MaxNative(x.A, y.A), Simd.MaxNative(x.B, y.B));

    [MethodImpl(Inline)]
    public static WideTile Negative(in WideTile x) => new(x.A | Simd.Create(-0.0), x.B | Simd.Create(-0.0));

    [MethodImpl(Inline)]
    public static WideTile IsNegative(in WideTile x) =>
        new(Simd.LessThan(x.A, default) & Eight.One, Simd.LessThan(x.B, default) & Eight.One);

    [MethodImpl(Inline)]
    public static WideTile Scale(in WideTile x, in WideTile exponent) =>
        new(Scale(x.A, exponent.A), Scale(x.B, exponent.B));

    [MethodImpl(Inline)]
    private static Eight Scale(Eight x, Eight exponent) => (x.AsInt64() + (exponent.AsInt64() << 52)).AsDouble();
}
