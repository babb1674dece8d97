using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Poise.Numerics.VectorMath;

namespace Poise.Plugins.Targets.Numerics;

/// <summary>Σx and Σx², summed in one order on every processor.</summary>
internal static class PowerSums
{
    /// <summary>Where the caller ignores Σx, inlining removes its cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Squares(ReadOnlySpan<double> x, bool withSum, out double sum)
    {
        ref var first = ref MemoryMarshal.GetReference(x);
        Running running = default;
        nint left = x.Length;
        for (; left >= 16; left -= 16, first = ref Unsafe.Add(ref first, 16))
        {
            running.AddSixteen(ref first, withSum);
        }

        running.Narrow();
        for (; left >= 4; left -= 4, first = ref Unsafe.Add(ref first, 4))
        {
            running.AddFour(ref first, withSum);
        }

        double restSquares = 0, restSum = 0;
        for (nint i = 0; i < left; i++)
        {
            var value = Unsafe.Add(ref first, i);
            restSquares += value * value;
            restSum += value;
        }

        sum = withSum ? Total(running.Sums) + restSum : 0;
        return Total(running.Squares) + restSquares;
    }

    /// <summary>
    /// <see cref="Squares"/> of four rows, to the last bit. Short rows spend less time in sums than in counting.
    /// </summary>
    /// <param name="rows">From the start of the first row to the end of the fourth.</param>
    /// <param name="stride">From one row's start to the next one's.</param>
    /// <param name="withSums">Whether Σx is wanted.</param>
    /// <param name="sums">Each row's Σx.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> SquaresOfFour(
        ReadOnlySpan<double> rows, int stride, bool withSums, out Vector256<double> sums)
    {
        ref var first = ref MemoryMarshal.GetReference(rows);
        Running a = default, b = default, c = default, d = default;
        nint second = stride, third = 2 * second, fourth = 3 * second, left = rows.Length - fourth;
        for (; left >= 16; left -= 16, first = ref Unsafe.Add(ref first, 16))
        {
            a.AddSixteen(ref first, withSums);
            b.AddSixteen(ref Unsafe.Add(ref first, second), withSums);
            c.AddSixteen(ref Unsafe.Add(ref first, third), withSums);
            d.AddSixteen(ref Unsafe.Add(ref first, fourth), withSums);
        }

        a.Narrow();
        b.Narrow();
        c.Narrow();
        d.Narrow();
        for (; left >= 4; left -= 4, first = ref Unsafe.Add(ref first, 4))
        {
            a.AddFour(ref first, withSums);
            b.AddFour(ref Unsafe.Add(ref first, second), withSums);
            c.AddFour(ref Unsafe.Add(ref first, third), withSums);
            d.AddFour(ref Unsafe.Add(ref first, fourth), withSums);
        }

        Vector256<double> restSquares = default, restSums = default;
        for (; left > 0; left--, first = ref Unsafe.Add(ref first, 1))
        {
            var values = Vector256.Create(
                first, Unsafe.Add(ref first, second), Unsafe.Add(ref first, third), Unsafe.Add(ref first, fourth));
            restSquares += values * values;
            restSums += values;
        }

        sums = withSums ? Totals(a.Sums, b.Sums, c.Sums, d.Sums) + restSums : default;
        return Totals(a.Squares, b.Squares, c.Squares, d.Squares) + restSquares;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Fold(Vector512<double> x) => x.GetLower() + x.GetUpper();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Totals(
        Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d) => Avx.IsSupported
        ? Avx.HorizontalAdd(
            Avx.Permute2x128(a, c, 0x20) + Avx.Permute2x128(a, c, 0x31),
            Avx.Permute2x128(b, d, 0x20) + Avx.Permute2x128(b, d, 0x31))
        : Vector256.Create(Total(a), Total(b), Total(c), Total(d));

    /// <summary>One row's partial sums: eight of each, and after <see cref="Narrow"/> four.</summary>
    private struct Running
    {
        public Vector256<double> Squares, Sums;
        private Vector512<double> _squares, _sums;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddSixteen(ref double first, bool withSum)
        {
            Vector512<double> a = Vector512.LoadUnsafe(ref first), b = Vector512.LoadUnsafe(ref first, 8);
            _squares += Vector512.FusedMultiplyAdd(a, a, b * b);
            if (withSum)
            {
                _sums += a + b;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Narrow() => (Squares, Sums) = (Fold(_squares), Fold(_sums));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddFour(ref double first, bool withSum)
        {
            var a = Vector256.LoadUnsafe(ref first);
            Squares = Vector256.FusedMultiplyAdd(a, a, Squares);
            if (withSum)
            {
                Sums += a;
            }
        }
    }
}
