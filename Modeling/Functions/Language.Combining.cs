using Poise.Modeling.Graphs;

namespace Poise.Modeling;

public static partial class Language
{
    /// <summary>a where the condition holds, and otherwise b. The branch not taken may be NaN.</summary>
    public static Real Where(Condition condition, Real a, Real b) => Algebra.Select(condition.Indicator, a, b);

    /// <inheritdoc cref="Where(Condition, Real, Real)"/>
    public static Vector Where(VectorCondition condition, Vector a, Vector b) =>
        Vector.Build(i => Algebra.Select(condition.Indicators.At(i), a.At(i), b.At(i)), condition.Indicators, a, b);

    /// <summary>x to the power y.</summary>
    public static Real Pow(Real x, Real y) => (y.IsConstant ? y.Number : double.NaN) switch
    {
        1 => x,
        2 => Square(x),
        0.5 => Sqrt(x),
        _ when x.IsConstant && x.Number > 0 && !y.IsConstant => Exp(Log(x) * y),
        _ => Algebra.Apply(Op.Pow, x, y),
    };

    /// <inheritdoc cref="Pow(Real, Real)"/>
    public static Vector Pow(Vector x, Vector y) => Vector.Zip(x, y, Pow);

    /// <summary>The greater of two.</summary>
    public static Real Max(Real a, Real b) => Where(a < b, b, a);

    /// <inheritdoc cref="Max(Real, Real)"/>
    public static Vector Max(Vector a, Vector b) => Vector.Zip(a, b, Max);

    /// <summary>The lesser of two.</summary>
    public static Real Min(Real a, Real b) => Where(b < a, b, a);

    /// <inheritdoc cref="Min(Real, Real)"/>
    public static Vector Min(Vector a, Vector b) => Vector.Zip(a, b, Min);

    /// <summary>log(eᵃ + eᵇ), without overflow.</summary>
    public static Real LogSumExp(Real a, Real b) => Algebra.Apply(Op.LogAddExp, a, b);

    /// <inheritdoc cref="LogSumExp(Real, Real)"/>
    public static Vector LogSumExp(Vector a, Vector b) => Vector.Zip(a, b, LogSumExp);

    /// <summary>The log of the sum of the elements' exponentials, without overflow.</summary>
    public static Real LogSumExp(Vector x)
    {
        const int FewEnoughToPair = 4;
        if (x.Length <= FewEnoughToPair)
        {
            var paired = x.Length == 0 ? double.NegativeInfinity : Algebra.Reduce(x.Elements, LogSumExp);
            return Ledger.Total(x, paired, isSum: false);
        }

        var shift = Algebra.Apply(Op.Shift, Algebra.Reduce(x.Elements, Max));
        return Ledger.Total(x, shift + Log(Algebra.Reduce(Exp(x - shift).Elements, Algebra.Add)), isSum: false);
    }

    /// <inheritdoc cref="LogSumExp(Vector)"/>
    public static Real LogSumExp(params IEnumerable<Real> x) => LogSumExp(new Vector(x.ToArray(), null));

    /// <summary>log(eᵃ − eᵇ), for a above b.</summary>
    public static Real LogDiffExp(Real a, Real b) => b.Is(double.NegativeInfinity) ? a : a + Log1mExp(b - a);

    /// <summary>log(weight·eᵃ + (1 − weight)·eᵇ): a mixture of two log densities.</summary>
    public static Real LogMix(Real weight, Real a, Real b) => LogSumExp(Log(weight) + a, Log1m(weight) + b);

    /// <inheritdoc cref="LogMix(Real, Real, Real)"/>
    public static Vector LogMix(Vector weight, Vector a, Vector b) => LogSumExp(Log(weight) + a, Log1m(weight) + b);

    /// <summary>The log of the beta function.</summary>
    public static Real LogBeta(Real a, Real b)
    {
        var isFirstSmaller = a.IsConstant && b.IsConstant ? a.Number < b.Number : a.IsConstant;
        return isFirstSmaller ? LogGamma(a) - LogRising(b, a) : LogGamma(b) - LogRising(a, b);
    }

    /// <summary>The log of the binomial coefficient.</summary>
    public static Real LogChoose(Real n, Real k)
    {
        var fewer = n.IsConstant && k.IsConstant ? Min(k, n - k) : k;
        return fewer.Is(0) ? 0 : LogRising(n - fewer + 1, fewer) - LogGamma(fewer + 1);
    }

    /// <summary>The sum of the elements.</summary>
    public static Real Sum(Vector x) =>
        Ledger.Total(x, x.Length == 0 ? 0 : Algebra.Reduce(x.Elements, Algebra.Add), isSum: true);

    /// <inheritdoc cref="Sum(Vector)"/>
    public static Real Sum(params IEnumerable<Real> x) => Sum(new Vector(x.ToArray(), null));

    /// <inheritdoc cref="Sum(Vector)"/>
    public static Real Sum(Matrix x) => Sum(x.Flattened());

    /// <summary>The product of the elements.</summary>
    public static Real Product(Vector x) =>
        Ledger.Total(x, x.Length == 0 ? 1 : Algebra.Reduce(x.Elements, Algebra.Multiply), isSum: false);

    /// <summary>The sum of the products of the elements.</summary>
    public static Real Dot(Vector a, Vector b) => Sum(a * b);

    /// <summary>The running totals.</summary>
    public static Vector CumulativeSum(Vector x)
    {
        Real total = 0;
        return Vector.Build(i => total = i == 0 ? x[0] : total + x[i], x);
    }

    /// <summary>The exponentials, scaled to sum to 1.</summary>
    public static Vector Softmax(Vector x) => Exp(LogSoftmax(x));

    /// <summary>The log of <see cref="Softmax"/>.</summary>
    public static Vector LogSoftmax(Vector x) => x - LogSumExp(x);

    /// <summary>Scalars and vectors, one after another.</summary>
    public static Vector Concat(params Vector[] parts) => new(parts.SelectMany(part => part).ToArray(), null);

    /// <summary>A vector whose elements are all the same.</summary>
    public static Vector Repeat(Real value, Extent count) => new([.. Enumerable.Repeat(value, count.Count)], count);

    internal static Real LogRising(Real a, Real n) => n.Is(0) ? 0 : Algebra.Apply(Op.LogRising, a, n);
}
