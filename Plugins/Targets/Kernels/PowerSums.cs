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
        nuint i = 0, length = (uint)x.Length;
        for (; i + 8 <= length; i += 8)
        {
            Vector256<double> even = Vector256.LoadUnsafe(ref first, i), odd = Vector256.LoadUnsafe(ref first, i + 4);
            evenSquares = Vector256.FusedMultiplyAdd(even, even, evenSquares);
            oddSquares = Vector256.FusedMultiplyAdd(odd, odd, oddSquares);
            if (withSum)
            {
                sums += even + odd;
            }
        }

        double restSquares = 0, restSum = 0;
        for (; i < length; i++)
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
