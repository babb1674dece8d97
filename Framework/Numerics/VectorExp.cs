using MathNet.Numerics;
using static System.Runtime.Intrinsics.Vector512;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Numerics;

/// <summary>
/// eˣ as 2ᵏ·eʳ, with k whole and r = x − k·log 2, and with the same bits on every processor. The runtime's is slower,
/// and changes its method for a whole vector when one lane is extreme, so that its results depend on the width.
/// </summary>
internal static class VectorExp
{
    /// <summary>Up to this |x|, eˣ is a normal number.</summary>
    public const double Range = 708;

    /// <summary>Beyond this it has overflowed or underflowed.</summary>
    private const double WidestRange = 750;

    /// <summary>1.5·2⁵². Adding it rounds to a whole number, which is then the low bits of the sum.</summary>
    private const double Rounder = 6755399441055744;

    /// <summary>What the nearest double to log 2 lacks.</summary>
    private const double Ln2Rest = 2.3190468138462996e-17;
    private const int MantissaBits = 52, ExponentBias = 1023;

    /// <summary>
    /// For |x| up to <see cref="Range"/>. The relative error is about 10⁻¹⁶·(2 + |x|/3): less than rounding x causes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T InRange<T>(in T x)
        where T : struct, ISimd<T>
    {
        var rounded = T.MultiplyAdd(x, T.All(Constants.Log2E), T.All(Rounder));
        return T.Scale(OfRest(T.MultiplyAdd(rounded - T.All(Rounder), T.All(-Constants.Ln2), x)), rounded);
    }

    /// <summary>For x ≤ 0. Out of range it is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V OfNegative(V x) => AndNot(InRange(new Eight(x)).Value, LessThan(x, Create(-Range)));

    /// <summary>For any x, with a relative error of about 2·10⁻¹⁶.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Of(V x)
    {
        x = ConditionalSelect(GreaterThan(Abs(x), Create(WidestRange)), (x & Create(-0.0)) | Create(WidestRange), x);
        var rounded = FusedMultiplyAdd(x, Create(Constants.Log2E), Create(Rounder));
        var k = rounded - Create(Rounder);
        var r = FusedMultiplyAdd(k, Create(-Ln2Rest), FusedMultiplyAdd(k, Create(-Constants.Ln2), x));

        // Two factors, since 2ᵏ itself may not be a normal number.
        var exponents = rounded.AsInt64() - Create(Rounder - (2 * ExponentBias)).AsInt64();
        var half = exponents >>> 1;
        return OfRest(new Eight(r)).Value
            * (half << MantissaBits).AsDouble() * ((exponents - half) << MantissaBits).AsDouble();
    }

    /// <summary>
    /// A Chebyshev fit of eʳ on |r| ≤ log(2)/2, from the power 11 down. The odd and even powers are summed apart, which
    /// halves the wait for each other's results.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OfRest<T>(in T r)
        where T : struct, ISimd<T>
    {
        var square = r * r;
        T odd = T.All(2.510038549551032e-08), even = T.All(2.7620088445409746e-07);
        odd = T.MultiplyAdd(odd, square, T.All(2.7557268459997064e-06));
        even = T.MultiplyAdd(even, square, T.All(2.4801521295954376e-05));
        odd = T.MultiplyAdd(odd, square, T.All(0.00019841269863053618));
        even = T.MultiplyAdd(even, square, T.All(0.0013888888917213717));
        odd = T.MultiplyAdd(odd, square, T.All(0.008333333333330062));
        even = T.MultiplyAdd(even, square, T.All(0.04166666666662413));
        odd = T.MultiplyAdd(odd, square, T.All(0.16666666666666669));
        even = T.MultiplyAdd(even, square, T.All(0.5000000000000001));
        odd = T.MultiplyAdd(odd, square, T.All(1));
        even = T.MultiplyAdd(even, square, T.All(1));
        return T.MultiplyAdd(odd, r, even);
    }
}
