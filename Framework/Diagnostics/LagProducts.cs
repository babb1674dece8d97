using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Diagnostics;

/// <summary>Σ x[t]·x[t + lag] for eight neighbouring lags in one pass over the series.</summary>
internal static class LagProducts
{
    public const int Lags = 8;

    /// <summary>The zeros that must follow the series, so that the loop needs no remainder.</summary>
    public const int Padding = Lags + 4;

    /// <summary>
    /// Adds the sums for <paramref name="firstLag"/> and the next seven lags to <paramref name="sums"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Accumulate(ReadOnlySpan<double> padded, int firstLag, Span<double> sums)
    {
        Vector256<double> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default,
            s6 = default, s7 = default;
        ref var start = ref MemoryMarshal.GetReference(padded);
        for (nint t = 0; t < padded.Length - Padding - firstLag; t += 4)
        {
            var x = Vector256.LoadUnsafe(ref start, (nuint)t);
            ref var later = ref Unsafe.Add(ref start, t + firstLag);
            s0 += x * Vector256.LoadUnsafe(ref later);
            s1 += x * Vector256.LoadUnsafe(ref later, 1);
            s2 += x * Vector256.LoadUnsafe(ref later, 2);
            s3 += x * Vector256.LoadUnsafe(ref later, 3);
            s4 += x * Vector256.LoadUnsafe(ref later, 4);
            s5 += x * Vector256.LoadUnsafe(ref later, 5);
            s6 += x * Vector256.LoadUnsafe(ref later, 6);
            s7 += x * Vector256.LoadUnsafe(ref later, 7);
        }

        ReadOnlySpan<Vector256<double>> totals = [s0, s1, s2, s3, s4, s5, s6, s7];
        for (var lag = 0; lag < Lags; lag++)
        {
            sums[lag] += totals[lag][0] + totals[lag][1] + totals[lag][2] + totals[lag][3];
        }
    }
}
