using System.Runtime.CompilerServices;

namespace Poise.Plugins.Regression.Numerics;

/// <summary>A logarithm that rounds alike at every width, for a range that needs no reduction.</summary>
internal static class TileLog
{
    // 1/(2k + 1) from k = 15 down. With s ≤ 1/3, the next term is below 2·10⁻¹⁷.
    private static ReadOnlySpan<double> Coefficients =>
    [
        1.0 / 31, 1.0 / 29, 1.0 / 27, 1.0 / 25, 1.0 / 23, 1.0 / 21, 1.0 / 19, 1.0 / 17,
        1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1,
    ];

    /// <summary>log(1 + x) for x in [0, 1], as 2·(s + s³/3 + s⁵/5 + …) with s = x/(2 + x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OfOnePlus<T>(in T x)
        where T : struct, ITile<T>
    {
        // Powers of a tiny s would be subnormal, which is slow. They add nothing, so a floor changes no digit.
        var s = x / (x + T.All(2));
        var floored = T.Max(s, T.All(1e-20));
        var square = floored * floored;
        var fourth = square * square;
        T odd = T.All(Coefficients[0]), even = T.All(Coefficients[1]);
        for (var i = 2; i < Coefficients.Length; i += 2)
        {
            odd = T.MultiplyAdd(odd, fourth, T.All(Coefficients[i]));
            even = T.MultiplyAdd(even, fourth, T.All(Coefficients[i + 1]));
        }

        return (s + s) * T.MultiplyAdd(odd, square, even);
    }
}
