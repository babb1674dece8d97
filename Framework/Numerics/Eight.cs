using System.Runtime.Intrinsics;

namespace Poise.Numerics;

/// <summary>A <see cref="Vector512{T}"/>, for which the runtime has no public interface.</summary>
internal readonly struct Eight(Vector512<double> value) : ISimd<Eight>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly Vector512<double> Value = value;

    [MethodImpl(Inline)]
    public static Eight operator +(in Eight x, in Eight y) => new(x.Value + y.Value);

    [MethodImpl(Inline)]
    public static Eight operator -(in Eight x, in Eight y) => new(x.Value - y.Value);

    [MethodImpl(Inline)]
    public static Eight operator *(in Eight x, in Eight y) => new(x.Value * y.Value);

    [MethodImpl(Inline)]
    public static Eight operator /(in Eight x, in Eight y) => new(x.Value / y.Value);

    [MethodImpl(Inline)]
    public static Eight All(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Eight MultiplyAdd(in Eight x, in Eight y, in Eight z) =>
        new(Vector512.FusedMultiplyAdd(x.Value, y.Value, z.Value));

    [MethodImpl(Inline)]
    public static Eight IsNegative(in Eight x) => new(Vector512.LessThan(x.Value, default) & Vector512<double>.One);

    /// <summary>By a product, so that every NaN stays one.</summary>
    [MethodImpl(Inline)]
    public static Eight Scale(in Eight x, in Eight exponent) =>
        new(x.Value * (Vector512<double>.One.AsInt64() + (exponent.Value.AsInt64() << 52)).AsDouble());
}
