using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Poise.Numerics;

namespace Poise.Plugins.Proposals.Nuts;

/// <summary>
/// The vector arithmetic of a tree, on equally long arrays padded with zeros. It sums in one order on every
/// processor.
/// </summary>
internal static class TreeArithmetic
{
    private const int Width = 4;

    public static double[] Padded(int dimension) => new double[(dimension + Width - 1) & -Width];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(double[] source, double[] destination)
    {
        for (var i = 0; i < destination.Length; i += Width)
        {
            Store(Load(source, i), destination, i);
        }
    }

    /// <summary>y += a·x. Returns |y|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AddScaled(double[] y, double a, double[] x)
    {
        Vector256<double> factor = Vector256.Create(a), squares = default;
        for (var i = 0; i < y.Length; i += Width)
        {
            var sum = Load(y, i) + (factor * Load(x, i));
            Store(sum, y, i);
            squares += sum * sum;
        }

        return VectorMath.Total(squares);
    }

    /// <summary>
    /// Adds the second stretch's total momentum to the first's. A stretch turns when its total points against the
    /// momentum at either end; this tests the whole, and each half with the nearest point of the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Join(
        double[] first, double[] last, double[] sum, double[] nextFirst, double[] nextLast, double[] nextSum)
    {
        Vector256<double> wholeStart = default, wholeEnd = default;
        Vector256<double> earlyStart = default, earlyEnd = default, lateStart = default, lateEnd = default;
        for (var i = 0; i < sum.Length; i += Width)
        {
            var whole = Load(sum, i) + Load(nextSum, i);
            var early = Load(sum, i) + Load(nextFirst, i);
            var late = Load(last, i) + Load(nextSum, i);
            wholeStart += whole * Load(first, i);
            wholeEnd += whole * Load(nextLast, i);
            earlyStart += early * Load(first, i);
            earlyEnd += early * Load(nextFirst, i);
            lateStart += late * Load(last, i);
            lateEnd += late * Load(nextLast, i);
            Store(whole, sum, i);
        }

        return Turns(wholeStart, wholeEnd) || Turns(earlyStart, earlyEnd) || Turns(lateStart, lateEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Turns(Vector256<double> atStart, Vector256<double> atEnd) =>
        !(VectorMath.Total(atStart) > 0 && VectorMath.Total(atEnd) > 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(double[] x, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(x), (nuint)(uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector256<double> value, double[] x, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(x), (nuint)(uint)index);
}
