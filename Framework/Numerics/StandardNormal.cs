using MathNet.Numerics;

namespace Poise.Numerics;

/// <summary>The distribution function Φ, also where it underflows.</summary>
internal static class StandardNormal
{
    /// <summary>From here on, <see cref="MillsRatio"/> is exact to rounding.</summary>
    public const double Tail = 8;

    public static double Cdf(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static double LogCdf(double z) => z switch
    {
        > 0 => Elementary.Log1p(-Cdf(-z)),
        > -30 => Math.Log(Cdf(z)),
        _ => (-0.5 * z * z) - Constants.LogSqrt2Pi + Math.Log(MillsRatio(-z)),
    };

    /// <summary>Φ(−z)/φ(z), by Laplace's continued fraction.</summary>
    public static double MillsRatio(double z)
    {
        var denominator = z;
        for (var term = 20; term > 0; term--)
        {
            denominator = z + (term / denominator);
        }

        return 1 / denominator;
    }
}
