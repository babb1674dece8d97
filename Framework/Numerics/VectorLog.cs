using System.Runtime.Intrinsics;
using MathNet.Numerics;
using static System.Runtime.Intrinsics.Vector512;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Numerics;

/// <summary>log x as k·log 2 + log m, with m between √½ and √2, and with the same bits on every processor.</summary>
internal static class VectorLog
{
    private const int MantissaBits = 52;
    private const double ExponentBias = 1023, SmallestNormal = 2.2250738585072014e-308;

    /// <summary>2⁵², whose low bits are those of a whole number that is added to it.</summary>
    private const double Shift = 1L << MantissaBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Of(V x)
    {
        var isTiny = LessThan(x, Create(SmallestNormal));
        var bits = ConditionalSelect(isTiny, x * Create(Shift), x).AsInt64();
        var exponent = (bits + (V.One.AsInt64() - Create(Constants.Sqrt1Over2).AsInt64())) >>> MantissaBits;
        var m = (bits - (exponent << MantissaBits) + V.One.AsInt64()).AsDouble();
        var shifted = (exponent + Create(Shift).AsInt64()).AsDouble();
        var k = shifted - Create(Shift + ExponentBias) - (isTiny & Create<double>(MantissaBits));
        var log = FromParts(new Eight(k), new Eight((m - V.One) / (m + V.One))).Value;
        var isZero = Vector512.Equals(x, V.Zero);
        var edge = ConditionalSelect(isZero, Create(double.NegativeInfinity), x | LessThan(x, V.Zero));
        return ConditionalSelect(GreaterThan(x, V.Zero) & LessThan(x, Create(double.PositiveInfinity)), log, edge);
    }

    /// <summary>log(1 + t) for t from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OfOnePlus<T>(in T t)
        where T : struct, ISimd<T>
    {
        var k = T.IsNegative(T.All(Constants.Sqrt2 - 1) - t);
        return FromParts(k, (t - k) / (t + T.All(2) + k));
    }

    /// <summary>With s = (m − 1)/(m + 1), log m is 2·(s + s³/3 + s⁵/5 + …), exact to rounding by s¹⁹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FromParts<T>(in T k, in T s)
        where T : struct, ISimd<T>
    {
        // Powers of a tiny s would be subnormal, which is slow. They add nothing, so a floor changes no digit.
        var square = T.MultiplyAdd(s, s, T.All(1e-40));
        var fourth = square * square;
        var even = T.MultiplyAdd(T.All(2.0 / 19), fourth, T.All(2.0 / 15));
        var odd = T.MultiplyAdd(T.All(2.0 / 17), fourth, T.All(2.0 / 13));
        even = T.MultiplyAdd(even, fourth, T.All(2.0 / 11));
        odd = T.MultiplyAdd(odd, fourth, T.All(2.0 / 9));
        even = T.MultiplyAdd(even, fourth, T.All(2.0 / 7));
        odd = T.MultiplyAdd(odd, fourth, T.All(2.0 / 5));
        even = T.MultiplyAdd(even, fourth, T.All(2.0 / 3));
        var logM = T.MultiplyAdd(T.MultiplyAdd(even, square, odd * fourth), s, s + s);
        return T.MultiplyAdd(k, T.All(Constants.Ln2), logM);
    }
}
