using Poise.Modeling.Graphs;

namespace Poise.Modeling;

// A chance rounds to 0 or 1 long before its logarithm, or that of its complement, leaves the range of a double. These
// rules take the logarithm from the chance's form instead.
internal static partial class Algebra
{
    /// <summary>Below this log h, log(1 − e⁻ʰ) is log h to rounding.</summary>
    private const double LogOfSlightHazard = -37;

    /// <summary>A distribution function has its tail within this many choices.</summary>
    private const int DeepestChoice = 4;

    public static Real Log(Real a) => a.Op switch
    {
        Op.Exp => a.Operand(0),
        Op.InverseLogit => Negate(Apply(Op.Log1pExp, Negate(a.Operand(0)))),
        _ when TakenFromOne(a) is { } chance => Log1m(chance),
        _ when AddedToOne(a) is { Op: Op.Exp } odds => Log1p(odds),
        Op.Multiply => LogOfProduct(a.Operand(0), a.Operand(1)) ?? Apply(Op.Log, a),
        Op.Subtract => LogOfInterval(a.Operand(1), a.Operand(0)) ?? Apply(Op.Log, a),
        _ => Apply(Op.Log, a),
    };

    public static Real Log1p(Real a) => a.Op switch
    {
        Op.Exp => Apply(Op.Log1pExp, a.Operand(0)),
        _ when Negated(a) is { } chance => Log1m(chance),
        _ => Apply(Op.Log1p, a),
    };

    public static Real Log1m(Real a) => a.Op switch
    {
        Op.Exp => Log1mExp(a.Operand(0)),
        Op.InverseLogit => Negate(Apply(Op.Log1pExp, a.Operand(0))),
        _ when TakenFromOne(a) is { } chance => Log(chance),
        _ when Negated(a) is { Op: Op.Expm1 } change => change.Operand(0),
        _ => Apply(Op.Log1p, Negate(a)),
    };

    public static Real Log1mExp(Real a) => Log1mExp(a, DeepestChoice);

    public static Real Logit(Real a) => a.Op == Op.InverseLogit ? a.Operand(0) : Subtract(Log(a), Log1m(a));

    /// <summary>Whether it is a logistic or a normal distribution function, and so from 0 to 1.</summary>
    public static bool IsChance(Real a) => a.Op == Op.InverseLogit || Probit(a) is not null;

    private static Real Log1mExp(Real a, int choices)
    {
        if (OtherTail(a) is { } other)
        {
            return other;
        }

        if (a.Op == Op.Select && choices > 0)
        {
            return Select(a.Operand(0), Log1mExp(a.Operand(1), choices - 1), Log1mExp(a.Operand(2), choices - 1));
        }

        // The complementary log-log link, whose hazard k·eᵘ may underflow.
        if (a.Op == Op.Multiply && a.Operand(0) is { IsConstant: true, Number: < 0 } k && a.Operand(1).Op == Op.Exp)
        {
            var logHazard = Add(Math.Log(-k.Number), a.Operand(1).Operand(0));
            return Select(Apply(Op.Less, logHazard, LogOfSlightHazard), logHazard, Apply(Op.Log1mExp, a));
        }

        return Apply(Op.Log1mExp, a);
    }

    /// <summary>log(1 − F), where log F has a form that gives it.</summary>
    private static Real? OtherTail(Real a) => a.Op switch
    {
        Op.NormalLogCdf => Apply(Op.NormalLogCdf, Negate(a.Operand(0))),
        Op.LogGammaP => Apply(Op.LogGammaQ, a.Operand(0), a.Operand(1)),
        Op.LogGammaQ => Apply(Op.LogGammaP, a.Operand(0), a.Operand(1)),
        Op.LogBetaI => Apply(Op.LogBetaI, a.Operand(1), a.Operand(0), Negate(a.Operand(2))),
        Op.Log1mExp => a.Operand(0),
        _ when Negated(a) is { Op: Op.Log1pExp } soft => Negate(Apply(Op.Log1pExp, Negate(soft.Operand(0)))),
        _ => null,
    };

    /// <summary>1 − a, where a's form gives it with no subtraction.</summary>
    private static Real? Complement(Real a) => a.Op switch
    {
        Op.InverseLogit => Apply(Op.InverseLogit, Negate(a.Operand(0))),
        Op.Exp when OtherTail(a.Operand(0)) is { } other => Apply(Op.Exp, other),
        _ => TakenFromOne(a),
    };

    /// <summary>1/(1 + eᵘ), eᵘ/(1 + eᵘ) and k·eᵘ/(1 + eᵘ), in which eᵘ may overflow.</summary>
    private static Real? Logistic(Real above, Real below)
    {
        if (AddedToOne(below) is not { Op: Op.Exp } odds)
        {
            return null;
        }

        if (above.Is(1) || above.Equals(odds))
        {
            return Apply(Op.InverseLogit, above.Is(1) ? Negate(odds.Operand(0)) : odds.Operand(0));
        }

        return above.Op == Op.Multiply && above.Operand(1).Equals(odds)
            ? Multiply(above.Operand(0), Apply(Op.InverseLogit, odds.Operand(0)))
            : null;
    }

    /// <summary>log(a·eᵘ) and log(−(eᵘ − 1)). It looks no deeper, since a product may be a long recurrence.</summary>
    private static Real? LogOfProduct(Real a, Real b)
    {
        static bool IsSize(Real factor) => factor.IsNonNegative && !factor.Is(0);
        static Real LogOf(Real factor) => factor.Op == Op.Exp ? factor.Operand(0) : Apply(Op.Log, factor);

        if (a.Is(-1) && b.Op == Op.Expm1)
        {
            return Log1mExp(b.Operand(0));
        }

        // A scale in its units, k·eᵘ, is far from underflow, and stored runs go on with its rounding as it is.
        var mayUnderflow = a.IsConstant ? Probit(b) is not null : a.Op == Op.Exp || b.Op == Op.Exp;
        return mayUnderflow && IsSize(a) && IsSize(b) ? Add(LogOf(a), LogOf(b)) : null;
    }

    /// <summary>log(F(b) − F(a)), given F(a) and F(b), as the chance of an ordered category is written.</summary>
    private static Real? LogOfInterval(Real lower, Real upper)
    {
        // σ(b) − σ(a) = σ(b)·(1 − σ(a))·(1 − e^(a − b)).
        if (lower.Op == Op.InverseLogit && upper.Op == Op.InverseLogit)
        {
            return Log(upper) + Log1m(lower) + Apply(Op.Log1mExp, lower.Operand(0) - upper.Operand(0));
        }

        if (Probit(lower) is not { } a || Probit(upper) is not { } b)
        {
            return null;
        }

        // Φ(b) − Φ(a) = Φ(−a) − Φ(−b), and the lower tail is the one that keeps its digits.
        var isHigh = Apply(Op.Less, 0, a);
        var larger = Apply(Op.NormalLogCdf, Select(isHigh, -a, b));
        var smaller = Apply(Op.NormalLogCdf, Select(isHigh, -b, a));
        return larger + Apply(Op.Log1mExp, smaller - larger);
    }

    /// <summary>The x of Φ(x).</summary>
    private static Real? Probit(Real a) =>
        a.Op == Op.Exp && a.Operand(0) is { Op: Op.NormalLogCdf } log ? log.Operand(0) : null;

    /// <summary>The x of −x.</summary>
    private static Real? Negated(Real a) => a.Op == Op.Multiply && a.Operand(0).Is(-1) ? a.Operand(1) : null;

    /// <summary>The x of 1 − x.</summary>
    private static Real? TakenFromOne(Real a) => a.Op switch
    {
        Op.Subtract when a.Operand(0).Is(1) => a.Operand(1),
        Op.MultiplyAdd when a.Operand(0).Is(-1) && a.Operand(2).Is(1) => a.Operand(1),
        _ => null,
    };

    /// <summary>The x of 1 + x.</summary>
    private static Real? AddedToOne(Real a) => a.Op switch
    {
        Op.Add when a.Operand(0).Is(1) => a.Operand(1),
        Op.Add when a.Operand(1).Is(1) => a.Operand(0),
        _ => null,
    };
}
