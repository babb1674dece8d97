using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Regression.Numerics;

/// <summary>Sums of products, taken in one order on every processor.</summary>
internal static class VectorSums
{
    /// <summary>Σxy, over the length of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Products(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var (sums, rest, i) = (Vector256<double>.Zero, 0.0, 0);
        for (; i + 4 <= x.Length; i += 4)
        {
            sums += Vector256.Create(x[i..]) * Vector256.Create(y[i..]);
        }

        for (; i < x.Length; i++)
        {
            rest += x[i] * y[i];
        }

        return Total(sums) + rest;
    }

    /// <summary>Adds factor·x to the start of <paramref name="sums"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(ReadOnlySpan<double> x, double factor, Span<double> sums)
    {
        var i = 0;
        for (; i + 4 <= x.Length; i += 4)
        {
            (Vector256.Create<double>(sums[i..]) + (Vector256.Create(x[i..]) * factor)).CopyTo(sums[i..]);
        }

        for (; i < x.Length; i++)
        {
            sums[i] += x[i] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Fold(Vector512<double> x) => x.GetLower() + x.GetUpper();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector256<double> x)
    {
        var halves = x.GetLower() + x.GetUpper();
        return halves[0] + halves[1];
    }
}
