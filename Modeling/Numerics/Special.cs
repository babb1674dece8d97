using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Poise.Modeling.Numerics;

/// <summary>Functions on the log scale, where those of .NET and MathNet lose their digits or underflow.</summary>
internal static class Special
{
    /// <summary>From here on, the few terms of Stirling's series below are exact to rounding.</summary>
    private const double StirlingFrom = 15;

    /// <summary>Below this the normal distribution function is close to underflow.</summary>
    private const double NormalTail = -30;

    /// <summary>The second term restores what rounding 1 + x lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum > 0 && double.IsFinite(sum) ? Math.Log(sum) + ((x - (sum - 1)) / sum) : Math.Log(sum);
    }

    public static double Expm1(double x) => Math.Abs(x) < 1 ? 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) : Math.Exp(x) - 1;

    public static double Log1pExp(double x) => Math.Max(x, 0) + Log1p(Math.Exp(-Math.Abs(x)));

    public static double Log1mExp(double x) => x > -Constants.Ln2 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    public static double InverseLogit(double x)
    {
        var odds = Math.Exp(-Math.Abs(x));
        return (x < 0 ? odds : 1) / (1 + odds);
    }

    public static double LogGamma(double x) => x switch
    {
        1 or 2 => 0,
        0 or double.PositiveInfinity => double.PositiveInfinity,
        < 0 => Math.Log(Math.PI / Math.Abs(double.SinPi(x))) - LogGamma(1 - x),
        < StirlingFrom => SpecialFunctions.GammaLn(x),
        _ => ((x - 0.5) * Math.Log(x)) - x + Constants.LogSqrt2Pi + StirlingRest(x),
    };

    /// <summary>log Γ(a + n) − log Γ(a), without cancellation when a is large.</summary>
    public static double LogRising(double a, double n) => a < StirlingFrom || a + n < StirlingFrom
        ? LogGamma(a + n) - LogGamma(a)
        : ((a - 0.5) * Log1p(n / a)) - n + (n * Math.Log(a + n)) + StirlingRest(a + n) - StirlingRest(a);

    public static double LogBeta(double a, double b) =>
        LogGamma(Math.Min(a, b)) - LogRising(Math.Max(a, b), Math.Min(a, b));

    public static double Digamma(double x) =>
        x >= StirlingFrom ? Math.Log(x) + DigammaRest(x) : SpecialFunctions.DiGamma(x);

    /// <summary>ψ(a + n) − ψ(a).</summary>
    public static double DigammaDifference(double a, double n) => a < StirlingFrom || a + n < StirlingFrom
        ? Digamma(a + n) - Digamma(a)
        : Log1p(n / a) + DigammaRest(a + n) - DigammaRest(a);

    public static double NormalLogCdf(double z)
    {
        if (z > NormalTail)
        {
            var tail = 0.5 * SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2);
            return z > 0 ? Log1p(-tail) : Math.Log(tail);
        }

        // Mills's ratio is (1 − 1/z² + 3/z⁴ − 15/z⁶ + …)/|z|.
        var s = 1 / (z * z);
        var series = s * (-1 + (s * (3 + (s * (-15 + (s * (105 + (s * (-945 + (s * 10395))))))))));
        return (-0.5 * z * z) - Constants.LogSqrt2Pi - Math.Log(-z) + Log1p(series);
    }

    private static double StirlingRest(double x)
    {
        var s = 1 / (x * x);
        return ((1.0 / 12) - (s * ((1.0 / 360) - (s * ((1.0 / 1260) - (s * ((1.0 / 1680) - (s / 1188)))))))) / x;
    }

    private static double DigammaRest(double x)
    {
        var s = 1 / (x * x);
        var series = (1.0 / 12) - (s * ((1.0 / 120) - (s * ((1.0 / 252) - (s * ((1.0 / 240) - (s / 132)))))));
        return (-0.5 / x) - (s * series);
    }
}
