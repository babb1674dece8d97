using MathNet.Numerics;
using Poise.Numerics;

namespace Poise.Modeling.Numerics;

/// <summary>The gamma function's kin on the log scale, where MathNet's lose their digits.</summary>
internal static class Special
{
    /// <summary>From here on, the few terms of Stirling's series below are exact to rounding.</summary>
    private const double StirlingFrom = 15;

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
        : ((a - 0.5) * Elementary.Log1p(n / a)) - n + (n * Math.Log(a + n)) + StirlingRest(a + n) - StirlingRest(a);

    public static double LogBeta(double a, double b) =>
        LogGamma(Math.Min(a, b)) - LogRising(Math.Max(a, b), Math.Min(a, b));

    public static double Digamma(double x) =>
        x >= StirlingFrom ? Math.Log(x) + DigammaRest(x) : SpecialFunctions.DiGamma(x);

    /// <summary>ψ(a + n) − ψ(a).</summary>
    public static double DigammaDifference(double a, double n) => a < StirlingFrom || a + n < StirlingFrom
        ? Digamma(a + n) - Digamma(a)
        : Elementary.Log1p(n / a) + DigammaRest(a + n) - DigammaRest(a);

    /// <summary>What Stirling's formula lacks of log Γ(x), for a large x.</summary>
    public static double StirlingRest(double x)
    {
        var s = 1 / (x * x);
        return ((1.0 / 12) - (s * ((1.0 / 360) - (s * ((1.0 / 1260) - (s * ((1.0 / 1680) - (s / 1188)))))))) / x;
    }

    /// <summary>ψ(x) − log x, for a large x.</summary>
    public static double DigammaRest(double x)
    {
        var s = 1 / (x * x);
        var series = (1.0 / 12) - (s * ((1.0 / 120) - (s * ((1.0 / 252) - (s * ((1.0 / 240) - (s / 132)))))));
        return (-0.5 / x) - (s * series);
    }
}
