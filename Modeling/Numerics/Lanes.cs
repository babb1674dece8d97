using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Modeling.Numerics;

/// <summary>
/// Functions of eight numbers at once, with the same bits on every processor. The runtime's exponential changes its
/// method for a whole vector when one lane is extreme, so its results depend on the vector's width.
/// </summary>
internal static class Lanes
{
    public const int Width = 8;

    private const int MantissaBits = 52;
    private const long ExponentBias = 1023;

    /// <summary>1.5·2⁵². Adding it rounds to a whole number, which is then the low bits of the sum.</summary>
    private const double Rounder = 6755399441055744;

    /// <summary>What the nearest double to log 2 lacks.</summary>
    private const double Ln2Rest = 2.3190468138462996e-17;

    /// <summary>Beyond this the exponential has overflowed or underflowed.</summary>
    private const double ExpRange = 750;
    private const double SmallestNormal = 2.2250738585072014e-308, LogOfSmallestNormal = -708;
    private const double TwoToTheMantissaBits = 1L << MantissaBits;

    public static int Padded(int count) => (count + Width - 1) & -Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Of(double x) => Vector512.Create(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Choose(V mask, V whenSet, V otherwise) => Vector512.ConditionalSelect(mask, whenSet, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V UnlessZero(V test, V x) => Vector512.AndNot(x, Vector512.Equals(test, V.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(V x)
    {
        var half = x.GetLower() + x.GetUpper();
        var quarter = half.GetLower() + half.GetUpper();
        return quarter[0] + quarter[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Fma(V a, V b, V c) => Vector512.FusedMultiplyAdd(a, b, c);

    /// <summary>2ᵏ·eʳ, with k whole and |r| ≤ log(2)/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Exp(V x)
    {
        x = Choose(Vector512.GreaterThan(Vector512.Abs(x), Of(ExpRange)), (x & Of(-0.0)) | Of(ExpRange), x);
        var rounded = Fma(x, Of(Constants.Log2E), Of(Rounder));

        // Two factors, since 2ᵏ itself may not be a normal number.
        var exponents = rounded.AsInt64() - Of(Rounder - (2 * ExponentBias)).AsInt64();
        var half = exponents >>> 1;
        return ExpOfRest(x, rounded - Of(Rounder))
            * (half << MantissaBits).AsDouble() * ((exponents - half) << MantissaBits).AsDouble();
    }

    /// <summary>eˣ for x ≤ 0, and 0 where that is not a normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V ExpOfNegative(V x)
    {
        var rounded = Fma(x, Of(Constants.Log2E), Of(Rounder + ExponentBias));
        var power = (rounded.AsInt64() << MantissaBits).AsDouble();
        var value = ExpOfRest(x, rounded - Of(Rounder + ExponentBias)) * power;
        return Vector512.AndNot(value, Vector512.LessThan(x, Of(LogOfSmallestNormal)));
    }

    /// <summary>k·log 2 + log m, with m between √½ and √2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Log(V x)
    {
        var isTiny = Vector512.LessThan(x, Of(SmallestNormal));
        var bits = Choose(isTiny, x * Of(TwoToTheMantissaBits), x).AsInt64();
        var exponent = (bits + (V.One.AsInt64() - Of(Constants.Sqrt1Over2).AsInt64())) >>> MantissaBits;
        var m = (bits - (exponent << MantissaBits) + V.One.AsInt64()).AsDouble();
        var k =
            (exponent + Of(Rounder).AsInt64()).AsDouble() - Of(Rounder + ExponentBias) - (isTiny & Of(MantissaBits));
        var log = Fma(k, Of(Constants.Ln2), TwiceAtanh((m - V.One) / (m + V.One)));
        var edge = Choose(Vector512.Equals(x, V.Zero), Of(double.NegativeInfinity), x | Vector512.LessThan(x, V.Zero));
        var isOrdinary = Vector512.GreaterThan(x, V.Zero) & Vector512.LessThan(x, Of(double.PositiveInfinity));
        return Choose(isOrdinary, log, edge);
    }

    /// <summary>log(1 + t) for t from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Log1pOfFraction(V t)
    {
        var isHigh = Vector512.GreaterThan(t, Of(Constants.Sqrt2 - 1));
        var shift = isHigh & V.One;
        return TwiceAtanh((t - shift) / (t + Of(2) + shift)) + (isHigh & Of(Constants.Ln2));
    }

    /// <summary>log((1 + s)/(1 − s)) for |s| ≤ 0.172, by its series to s¹⁹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V TwiceAtanh(V s)
    {
        V z = s * s, w = z * z;
        var even = Fma(Fma(Fma(Fma(Of(2.0 / 19), w, Of(2.0 / 15)), w, Of(2.0 / 11)), w, Of(2.0 / 7)), w, Of(2.0 / 3));
        var odd = Fma(Fma(Fma(Of(2.0 / 17), w, Of(2.0 / 13)), w, Of(2.0 / 9)), w, Of(2.0 / 5));
        return Fma(Fma(odd, z, even), z * s, s + s);
    }

    /// <summary>eʳ for r = x − k·log 2, where Taylor's series to r¹³ is exact to rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V ExpOfRest(V x, V k)
    {
        var r = Fma(k, Of(-Ln2Rest), Fma(k, Of(-Constants.Ln2), x));
        var s = r * r;
        var even = Fma(Fma(Fma(Of(1.0 / 479001600), s, Of(1.0 / 3628800)), s, Of(1.0 / 40320)), s, Of(1.0 / 720));
        var odd = Fma(Fma(Fma(Of(1.0 / 6227020800), s, Of(1.0 / 39916800)), s, Of(1.0 / 362880)), s, Of(1.0 / 5040));
        even = Fma(Fma(even, s, Of(1.0 / 24)), s, Of(1.0 / 2));
        odd = Fma(Fma(odd, s, Of(1.0 / 120)), s, Of(1.0 / 6));
        return Fma(Fma(odd, r, even), s, r) + V.One;
    }
}
