using Poise.Numerics;

namespace Poise.Modeling.Numerics;

/// <summary>
/// The regularised incomplete gamma and beta functions. MathNet has neither their logarithms nor their derivatives by
/// the shapes. The expansions are DLMF 8.7.1, and 8.9.2 and 8.17.22 contracted.
/// </summary>
/// <remarks>Each gives a tail's log, and its derivative by the log or the logit of the argument.</remarks>
internal static class Incomplete
{
    private const double Tolerance = 2e-15;
    private const int MostTerms = 100_000;

    private delegate (Dual A, Dual B) Terms(int n, Dual first, Dual second, double x, double rest);

    public static (Dual Log, double Slope) LogGamma(double shape, double x, bool upper)
    {
        if (!(shape > 0 && x >= 0))
        {
            return (double.NaN, double.NaN);
        }

        if (x is 0 or double.PositiveInfinity)
        {
            return (upper == (x == 0) ? 0 : double.NegativeInfinity, 0);
        }

        var isUpperSmall = x > shape + 1;
        if (shape >= LargeShapes.From)
        {
            return Tail(LargeShapes.Gamma(shape, x, isUpperSmall), isUpperSmall, upper);
        }

        var a = new Dual(shape, 1);
        var logFactor = (a * Math.Log(x)) - x - new Dual(Special.LogGamma(shape), Special.Digamma(shape));
        var logRatio = isUpperSmall ? 0 - GammaFraction(a, x).Log() : GammaSeries(a, x).Log();
        return Tail((logFactor, logRatio), isUpperSmall, upper);
    }

    /// <summary>The argument is given by its logit, so that both it and its complement keep their digits.</summary>
    public static (Dual Log, double Slope) LogBeta(double first, double second, double logit)
    {
        if (!(first > 0 && second > 0) || double.IsNaN(logit))
        {
            return (double.NaN, double.NaN);
        }

        if (double.IsInfinity(logit))
        {
            return (Math.Min(logit, 0), 0);
        }

        var isUpperSmall = logit >= Math.Log((first + 1) / (second + 1));
        if (Math.Min(first, second) >= LargeShapes.From)
        {
            return Tail(LargeShapes.Beta(first, second, logit, isUpperSmall), isUpperSmall, upper: false);
        }

        double logX = -Elementary.Log1pExp(-logit), logRest = -Elementary.Log1pExp(logit);
        var logFactor = new Dual(
            (first * logX) + (second * logRest) - Special.LogBeta(first, second),
            logX + Special.DigammaDifference(first, second),
            logRest + Special.DigammaDifference(second, first));
        Dual a = new(first, 1), b = new(second, 0, 1);
        var fraction = isUpperSmall ? BetaFraction(b, a, -logit) : BetaFraction(a, b, logit);
        return Tail((logFactor, 0 - fraction.Log()), isUpperSmall, upper: false);
    }

    /// <summary>Either tail, from the density of the log or logit and the smaller tail's ratio to it.</summary>
    private static (Dual, double) Tail((Dual Density, Dual Ratio) logs, bool isUpperSmall, bool upper)
    {
        var small = logs.Density + logs.Ratio;
        var tail = upper == isUpperSmall ? small : small.Log1mExp();
        var slope = Math.Exp(upper == isUpperSmall ? -logs.Ratio.Value : logs.Density.Value - tail.Value);
        return (tail, upper ? -slope : slope);
    }

    private static Dual GammaSeries(Dual a, double x)
    {
        Dual term = 1 / a, sum = term;
        for (var n = 1; n < MostTerms; n++)
        {
            term *= x / (a + n);
            sum += term;
            if (term.Size <= Tolerance * sum.Value)
            {
                return sum;
            }
        }

        return double.NaN;
    }

    private static Dual GammaFraction(Dual a, double x) =>
        Fraction(x + 1 - a, a, 0, x, 0, static (n, a, _, x, _) => (n * (a - n), x + (2.0 * n) + 1 - a));

    // Written in both x and 1 − x, so that nothing cancels where one shape is far the larger.
    private static Dual BetaFraction(Dual a, Dual b, double logit)
    {
        double x = Elementary.InverseLogit(logit), rest = Elementary.InverseLogit(-logit);
        return Fraction(a / (a + 1) * ((a * rest) - (b * x) + 1), a, b, x, rest, static (n, a, b, x, rest) =>
        {
            var below = a + ((2.0 * n) - 1);
            var even = n * x * (b - n) / below;
            var odd = (a + n) / (below + 2) * ((a * rest) - (b * x) + 1 + (n * (1 + rest)));
            return (even * ((a + (n - 1)) / below) * (x * (a + b + (n - 1))), n + even + odd);
        });
    }

    /// <summary>b₀ + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method.</summary>
    private static Dual Fraction(Dual start, Dual first, Dual second, double x, double rest, Terms terms)
    {
        Dual value = start, upper = start, lower = 0;
        var settled = 0;
        for (var n = 1; n < MostTerms; n++)
        {
            var (a, b) = terms(n, first, second, x, rest);
            lower = 1 / (b + (a * lower));
            upper = b + (a / upper);
            var change = upper * lower;
            value *= change;

            // Odd and even terms can differ greatly in size, so two in a row must be negligible.
            settled = (change - 1).Size > Tolerance * n ? 0 : settled + 1;
            if (settled == 2)
            {
                return value;
            }
        }

        return double.NaN;
    }
}
