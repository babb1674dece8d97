using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Poise.Numerics;

namespace Poise.Modeling.Numerics;

/// <summary>
/// The tails of gamma and beta distributions with large shapes, where an expansion takes about √shape terms and the
/// terms of the log density cancel. The value's log or logit is then nearly normal, so its density is written about
/// the mode, and a tail is a short quadrature.
/// </summary>
/// <remarks>Each gives the logs of that density, and of the ratio to it of the tail away from the mode.</remarks>
internal static class LargeShapes
{
    public const double From = 1000;

    /// <summary>The quadrature ends where the log density has fallen by about this much.</summary>
    private const double Depth = 48;

    private static readonly GaussLegendreRule Rule = new(0, 1, 32);

    /// <summary>The change in the log density for shapes a and b, a step away from x. The rest is 1 − x.</summary>
    private delegate Dual Change(double step, double a, double b, double x, double rest);

    public static (Dual Density, Dual Ratio) Gamma(double a, double x, bool upper)
    {
        var gap = x > a / 2 ? Elementary.Log1p((x - a) / a) : Math.Log(x) - Math.Log(a);
        var logPeak = (0.5 * Math.Log(a)) - Constants.LogSqrt2Pi - Special.StirlingRest(a);
        var fall = gap > 1 ? x - a - (a * gap) : a * Bend(gap);
        return (
            new(logPeak - fall, gap - Special.DigammaRest(a)),
            LogIntegral(
                Reach(a - x, x, upper), a, 0, x, 0, static (s, a, _, x, _) => new((s * (a - x)) - (x * Bend(s)), s)));
    }

    public static (Dual Density, Dual Ratio) Beta(double a, double b, double logit, bool upper)
    {
        var total = a + b;
        var logPeak = new Dual(
            (0.5 * Math.Log(a / total * b)) - Constants.LogSqrt2Pi
                + Special.StirlingRest(total) - Special.StirlingRest(a) - Special.StirlingRest(b),
            Special.DigammaRest(total) - Special.DigammaRest(a),
            Special.DigammaRest(total) - Special.DigammaRest(b));
        double x = Elementary.InverseLogit(logit), rest = Elementary.InverseLogit(-logit);
        return (
            logPeak + BetaChange(logit - Math.Log(a / b), a, b, a / total, b / total),
            LogIntegral(Reach((a * rest) - (b * x), total * x * rest, upper), a, b, x, rest, BetaChange));
    }

    private static Dual BetaChange(double step, double a, double b, double x, double rest)
    {
        if (Math.Abs(step) > 1)
        {
            var logit = Math.Log(x / rest);
            var byA = Elementary.Log1pExp(-logit) - Elementary.Log1pExp(-logit - step);
            var byB = Elementary.Log1pExp(logit) - Elementary.Log1pExp(logit + step);
            return new((a * byA) + (b * byB), byA, byB);
        }

        var bend = Elementary.Log1p((rest * Bend(-x * step)) + (x * Bend(rest * step)));
        return new((step * ((a * rest) - (b * x))) - ((a + b) * bend), (rest * step) - bend, (-x * step) - bend);
    }

    /// <summary>The step at which a parabola with this slope and curvature has fallen by the depth.</summary>
    private static double Reach(double slope, double curvature, bool upper) =>
        (upper ? Depth : -Depth)
        / ((Math.Abs(slope) / 2) + double.Hypot(slope / 2, Math.Sqrt(Depth / 2) * Math.Sqrt(curvature)));

    private static Dual LogIntegral(double reach, double a, double b, double x, double rest, Change change)
    {
        Dual sum = 0;
        for (var i = 0; i < Rule.Order; i++)
        {
            var log = change(reach * Rule.GetAbscissa(i), a, b, x, rest);
            sum += Rule.GetWeight(i) * Math.Exp(log.Value) * (log with { Value = 1 });
        }

        return sum.Log() + Math.Log(Math.Abs(reach));
    }

    /// <summary>eᶻ − 1 − z.</summary>
    private static double Bend(double z)
    {
        const int Terms = 12;
        if (Math.Abs(z) > 0.1)
        {
            return Elementary.Expm1(z) - z;
        }

        var sum = 1.0;
        for (var n = Terms; n > 2; n--)
        {
            sum = 1 + (sum * z / n);
        }

        return sum * z * z / 2;
    }
}
