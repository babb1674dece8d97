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
        Vector256<double> evenSquares = default, oddSquares = default, sums = default;
        nint left = x.Length;
        for (; left >= 16; left -= 16, first = ref Unsafe.Add(ref first, 16))
        {
            Vector256<double> a = Vector256.LoadUnsafe(ref first), b = Vector256.LoadUnsafe(ref first, 4);
            Vector256<double> c = Vector256.LoadUnsafe(ref first, 8), d = Vector256.LoadUnsafe(ref first, 12);
            evenSquares += Vector256.FusedMultiplyAdd(a, a, b * b);
            oddSquares += Vector256.FusedMultiplyAdd(c, c, d * d);
            if (withSum)
            {
                sums += a + b + (c + d);
            }
        }

        for (; left >= 4; left -= 4, first = ref Unsafe.Add(ref first, 4))
        {
            var a = Vector256.LoadUnsafe(ref first);
            evenSquares = Vector256.FusedMultiplyAdd(a, a, evenSquares);
            sums += a;
        }

        double restSquares = 0, restSum = 0;
        for (nint i = 0; i < left; i++)
        {
            var value = Unsafe.Add(ref first, i);
            restSquares += value * value;
            restSum += value;
        }

        sum = withSum ? Total(sums) + restSum : 0;
        return Total(evenSquares + oddSquares) + restSquares;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector256<double> x)
    {
        var halves = x.GetLower() + x.GetUpper();
        return halves[0] + halves[1];
    }
}
