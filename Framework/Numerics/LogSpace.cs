using static System.Math;

namespace Poise.Numerics;

/// <summary>
/// log(eᵃ + eᵇ) with a short wait for the result, which is what a recursion over hidden states spends its time on. With
/// f(d) = log(1 + e⁻ᵈ) and s = −f′ from a table, f(d + h) = f(d) + log(1 + s·(e⁻ʰ − 1)), by two short series.
/// </summary>
internal static class LogSpace
{
    private const int PointsPerUnit = 32, Reach = 64;

    // Adding this rounds to a multiple of 1/32, whose number is then the low bits of the sum.
    private const double Rounder = 6755399441055744.0 / PointsPerUnit;

    private static readonly (double Value, double Share)[] Table = Tabulate();

    public static double Add(double a, double b) => Add(a, b, out _);

    /// <param name="a">The first exponent.</param>
    /// <param name="b">The second.</param>
    /// <param name="smallerShare">The smaller term's share of the sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Add(double a, double b, out double smallerShare)
    {
        var gap = a == b ? 0 : Abs(a - b);
        if (!(gap < Reach))
        {
            smallerShare = Exp(-gap);
            return double.MaxNative(a, b) + smallerShare;
        }

        var rounded = gap + Rounder;
        var (value, share) = Table[(int)BitConverter.DoubleToInt64Bits(rounded)];
        var change = Expm1(rounded - Rounder - gap);
        var t = share * change;
        smallerShare = FusedMultiplyAdd(share, change, share) / (1 + t);
        return double.MaxNative(a, b) + (value + Log1p(t));
    }

    // For |x| ≤ 1/64.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Expm1(double x) => Series(x, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040);

    // For |x| ≤ 1/126.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Log1p(double x) => Series(x, -1.0 / 2, 1.0 / 3, -1.0 / 4, 1.0 / 5, -1.0 / 6, 1.0 / 7);

    // x + c₂x² + … + c₇x⁷, in pairs that do not wait for each other.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Series(double x, double c2, double c3, double c4, double c5, double c6, double c7)
    {
        var square = x * x;
        var low = FusedMultiplyAdd(FusedMultiplyAdd(c3, x, c2), square, x);
        var high = FusedMultiplyAdd(FusedMultiplyAdd(c7, x, c6), square, FusedMultiplyAdd(c5, x, c4));
        return FusedMultiplyAdd(high, square * square, low);
    }

    private static (double, double)[] Tabulate()
    {
        var table = new (double, double)[(Reach * PointsPerUnit) + 1];
        for (var i = 0; i < table.Length; i++)
        {
            var ratio = Exp(-(double)i / PointsPerUnit);
            table[i] = (Elementary.Log1p(ratio), ratio / (1 + ratio));
        }

        return table;
    }
}
