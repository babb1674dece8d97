using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>Σx and Σx², summed in one order on every processor.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Fold(Vector512<double> x) => x.GetLower() + x.GetUpper();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector256<double> x)
    {
        var halves = x.GetLower() + x.GetUpper();
        return halves[0] + halves[1];
    }
}
