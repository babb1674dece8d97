using Poise.Numerics;

namespace Poise.Modeling.Numerics;

/// <summary>
/// The regularised incomplete gamma and beta functions. MathNet has neither their logarithms nor their derivatives by
/// the shapes. The expansions are DLMF 8.7.1, 8.9.2 (contracted) and 8.17.22.
/// </summary>
internal static class Incomplete
{
    private const double Tolerance = 2e-15;
    private const int MostTerms = 100_000;

    private delegate (Dual A, Dual B) Terms(int n, Dual first, Dual second, double x);

    public static Dual LogGamma(double shape, double x, bool upper)
    {
        if (!(shape > 0 && x >= 0))
        {
            return double.NaN;
        }

        if (x is 0 or double.PositiveInfinity)
        {
            return upper == (x == 0) ? 0 : double.NegativeInfinity;
        }

        var a = new Dual(shape, 1);
        var logFactor = (a * Math.Log(x)) - x - new Dual(Special.LogGamma(shape), Special.Digamma(shape));
        var isUpperSmall = x > shape + 1;
        var small = isUpperSmall ? logFactor - GammaFraction(a, x).Log() : logFactor + GammaSeries(a, x).Log();
        return upper == isUpperSmall ? small : small.Log1mExp();
    }

    /// <summary>The argument is given by its logit, so that both it and its complement keep their digits.</summary>
    public static Dual LogBeta(double first, double second, double logit)
    {
        if (!(first > 0 && second > 0) || double.IsNaN(logit))
        {
            return double.NaN;
        }

        if (double.IsInfinity(logit))
        {
            return Math.Min(logit, 0);
        }

        Dual a = new(first, 1), b = new(second, 0, 1);
        var logFactor = LogBetaFactor(first, second, logit);
        return logit < Math.Log((first + 1) / (second + 1))
            ? logFactor - (a * BetaFraction(a, b, Elementary.InverseLogit(logit))).Log()
            : (logFactor - (b * BetaFraction(b, a, Elementary.InverseLogit(-logit))).Log()).Log1mExp();
    }

    /// <summary>log(xᵃ·(1 − x)ᵇ / B(a, b)).</summary>
    public static Dual LogBetaFactor(double a, double b, double logit)
    {
        double logX = -Elementary.Log1pExp(-logit), logRest = -Elementary.Log1pExp(logit);
        return new(
            (a * logX) + (b * logRest) - Special.LogBeta(a, b),
            logX + Special.DigammaDifference(a, b),
            logRest + Special.DigammaDifference(b, a));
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
        Fraction(x + 1 - a, a, 0, x, static (n, a, _, x) => (n * (a - n), x + (2.0 * n) + 1 - a));

    private static Dual BetaFraction(Dual a, Dual b, double x) => Fraction(1, a, b, x, static (n, a, b, x) =>
    {
        var m = n / 2;
        var numerator = n % 2 == 0 ? m * (b - m) * x : (a + m) * (a + b + m) * -x;
        return (numerator / ((a + n - 1) * (a + n)), 1);
    });

    /// <summary>b₀ + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method.</summary>
    private static Dual Fraction(Dual start, Dual first, Dual second, double x, Terms terms)
    {
        Dual value = start, upper = start, lower = 0;
        var settled = 0;
        for (var n = 1; n < MostTerms; n++)
        {
            var (a, b) = terms(n, first, second, x);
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
