using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>Σx, Σx² and Σxy, summed in one order on every processor.</summary>
internal static class PowerSums
{
    /// <summary>Where the caller ignores Σx, inlining removes its cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Squares(ReadOnlySpan<double> x, bool withSum, out double sum)
    {
        ref var first = ref MemoryMarshal.GetReference(x);
        Vector512<double> squares = default, sums = default;
        nint left = x.Length;
        for (; left >= 16; left -= 16, first = ref Unsafe.Add(ref first, 16))
        {
            Vector512<double> a = Vector512.LoadUnsafe(ref first), b = Vector512.LoadUnsafe(ref first, 8);
            squares += Vector512.FusedMultiplyAdd(a, a, b * b);
            if (withSum)
            {
                sums += a + b;
            }
        }

        Vector256<double> fewerSquares = Fold(squares), fewerSums = Fold(sums);
        for (; left >= 4; left -= 4, first = ref Unsafe.Add(ref first, 4))
        {
            var a = Vector256.LoadUnsafe(ref first);
            fewerSquares = Vector256.FusedMultiplyAdd(a, a, fewerSquares);
            fewerSums += a;
        }

        double restSquares = 0, restSum = 0;
        for (nint i = 0; i < left; i++)
        {
            var value = Unsafe.Add(ref first, i);
            restSquares += value * value;
            restSum += value;
        }

        sum = withSum ? Total(fewerSums) + restSum : 0;
        return Total(fewerSquares) + restSquares;
    }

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
