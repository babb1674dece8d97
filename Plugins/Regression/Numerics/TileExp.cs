using System.Runtime.CompilerServices;

namespace Poise.Plugins.Regression.Numerics;

/// <summary>
/// eˣ, with a relative error of about 10⁻¹⁶·(2 + |x|/3): less than rounding x itself causes. The runtime's vector Exp
/// takes twice as long, for ranges that callers here have excluded.
/// </summary>
internal static class TileExp
{
    /// <summary>The largest |x| allowed.</summary>
    public const double Range = 708;

    // Adding this rounds to a whole number, which is then the low bits of the sum.
    private const double Rounder = 6755399441055744;

    /// <summary>
    /// As 2ᵏ·eʳ, with k whole. The odd and even powers are summed apart, which halves the wait for each other's
    /// results.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(in T x)
        where T : struct, ITile<T>
    {
        var k = T.MultiplyAdd(x, T.All(1.4426950408889634), T.All(Rounder));
        var r = T.MultiplyAdd(k - T.All(Rounder), T.All(-0.6931471805599453), x);
        var square = r * r;

        // A Chebyshev fit of eʳ on |r| ≤ ln 2 / 2, from the power 11 down.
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
        return T.Scale(T.MultiplyAdd(odd, r, even), k);
    }
}
