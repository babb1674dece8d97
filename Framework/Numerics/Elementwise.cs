using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Poise.Numerics.VectorMath;

namespace Poise.Numerics;

/// <summary>
/// Arithmetic on each element, for the paths that every run takes. TensorPrimitives has the same, but cannot be
/// compiled ahead of time: each of its operations costs milliseconds to start and then runs unoptimised for a while.
/// A result may overwrite an operand.
/// </summary>
internal static class Elementwise
{
    private const int Width = 4;

    /// <summary>result = x·y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result)
    {
        y = y[..x.Length];
        result = result[..x.Length];
        var i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Store(Load(x, i) * Load(y, i), result, i);
        }

        for (; i < x.Length; i++)
        {
            result[i] = x[i] * y[i];
        }
    }

    /// <summary>x /= y.</summary>
    public static void Divide(Span<double> x, ReadOnlySpan<double> y)
    {
        for (var i = 0; i < x.Length; i++)
        {
            x[i] /= y[i];
        }
    }

    /// <summary>result = (x − centre)·factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Standardize(ReadOnlySpan<double> x, double centre, double factor, Span<double> result)
    {
        result = result[..x.Length];
        var i = 0;
        for (; i <= x.Length - Width; i += Width)
        {
            Store((Load(x, i) - Vector256.Create(centre)) * factor, result, i);
        }

        for (; i < x.Length; i++)
        {
            result[i] = (x[i] - centre) * factor;
        }
    }

    /// <summary>x *= factor.</summary>
    public static void Scale(Span<double> x, double factor) => Standardize(x, 0, factor, x);

    public static bool AreFinite(ReadOnlySpan<double> x)
    {
        foreach (var value in x)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    public static bool AreAll(ReadOnlySpan<double> x, double value)
    {
        foreach (var element in x)
        {
            if (!element.Equals(value))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector256<double> value, Span<double> x, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(x), (nuint)(uint)index);
}
