using MathNet.Numerics;
using Poise.Numerics;

namespace Poise.Modeling.Graphs;

/// <summary>What each arithmetic operation means: its value and its partial derivatives.</summary>
internal static class Operations
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Value(Op op, double a, double b, double c) => op switch
    {
        Op.Shift => double.IsFinite(a) ? a : 0,
        Op.Square => a * a,
        Op.Sqrt => Math.Sqrt(a),
        Op.Abs => Math.Abs(a),
        Op.Exp => Math.Exp(a),
        Op.Expm1 => Elementary.Expm1(a),
        Op.Log => Math.Log(a),
        Op.Log1p => Elementary.Log1p(a),
        Op.Log1pExp => Elementary.Log1pExp(a),
        Op.Log1mExp => Elementary.Log1mExp(a),
        Op.InverseLogit => Elementary.InverseLogit(a),
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Atan => Math.Atan(a),
        Op.Tanh => Math.Tanh(a),
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Pow => Math.Pow(a, b),
        Op.Less => a < b ? 1 : 0,
        Op.LessOrEqual => a <= b ? 1 : 0,
        Op.LogAddExp => LogSpace.Add(a, b),
        Op.MultiplyAdd => (a * b) + c,
        Op.SquaredScore => (a - b) * c * ((a - b) * c),
        Op.Select => a != 0 ? b : c,
        _ => SpecialValue(op, a, b, c),
    };

    /// <summary>The derivatives with respect to a, b and c, given the operation's value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double A, double B, double C) Partials(Op op, double a, double b, double c, double value) =>
        op switch
        {
            Op.Shift or Op.Less or Op.LessOrEqual => (0, 0, 0),
            Op.Square => (2 * a, 0, 0),
            Op.Sqrt => (RootSlope(value), 0, 0),
            Op.Abs => (a == 0 ? 0 : Math.CopySign(1, a), 0, 0),
            Op.Exp => (value, 0, 0),
            Op.Expm1 => (Math.Exp(a), 0, 0),
            Op.Log => (1 / a, 0, 0),
            Op.Log1p => (1 / (1 + a), 0, 0),
            Op.Log1pExp => (Elementary.InverseLogit(a), 0, 0),
            Op.Log1mExp => (-Math.Exp(a - value), 0, 0),
            Op.InverseLogit => (value * Elementary.InverseLogit(-a), 0, 0),
            Op.Sin => (Math.Cos(a), 0, 0),
            Op.Cos => (-Math.Sin(a), 0, 0),
            Op.Atan => (1 / (1 + (a * a)), 0, 0),
            Op.Tanh => (1 - (value * value), 0, 0),
            Op.Add => (1, 1, 0),
            Op.Subtract => (1, -1, 0),
            Op.Multiply => (b, a, 0),
            Op.Divide => (1 / b, -value / b, 0),
            Op.Pow => (PowerSlope(a, b), value == 0 ? 0 : value * Math.Log(a), 0),
            Op.MultiplyAdd => (b, a, 1),
            Op.SquaredScore => (2 * (a - b) * c * c, -2 * (a - b) * c * c, 2 * (a - b) * c * (a - b)),
            Op.Select => a != 0 ? (0, 1, 0) : (0, 0, 1),
            _ => SpecialPartials(op, a, b, c, value),
        };

    /// <summary>
    /// The derivative of a square root, given the root. An argument that is exactly 0 is so all around the point, as a
    /// dose of 0 or an underflow is, or else on a null set. Either way 0 serves, where ∞ would give 0·∞.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double RootSlope(double root) => root == 0 ? 0 : 0.5 / root;

    /// <summary>b·aᵇ⁻¹. As for a root, it is 0 where a is too near 0 for it to be finite.</summary>
    private static double PowerSlope(double a, double b)
    {
        var slope = b == 0 ? 0 : b * Math.Pow(a, b - 1);
        return double.IsInfinity(slope) && b > 0 && Math.Abs(a) < 1 ? 0 : slope;
    }

    // These two stand apart so that a model without special functions does not load the library that has them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double SpecialValue(Op op, double a, double b, double c) => op switch
    {
        Op.LogGamma => Special.LogGamma(a),
        Op.NormalLogCdf => StandardNormal.LogCdf(a),
        Op.LogRising => Special.LogRising(a, b),
        Op.LogGammaP or Op.LogGammaQ => Incomplete.LogGamma(a, b, upper: op == Op.LogGammaQ).Log.Value,
        Op.LogBetaI => Incomplete.LogBeta(a, b, c).Log.Value,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (double, double, double) SpecialPartials(Op op, double a, double b, double c, double value)
    {
        switch (op)
        {
            case Op.LogGamma:
                return (Special.Digamma(a), 0, 0);
            case Op.NormalLogCdf when a < -StandardNormal.Tail:
                return (1 / StandardNormal.MillsRatio(-a), 0, 0);
            case Op.NormalLogCdf:
                return (Math.Exp((-0.5 * a * a) - Constants.LogSqrt2Pi - value), 0, 0);
            case Op.LogRising:
                return (Special.DigammaDifference(a, b), Special.Digamma(a + b), 0);
            case Op.LogGammaP or Op.LogGammaQ when b is 0 or double.PositiveInfinity:
                return (0, 0, 0);
            case Op.LogGammaP or Op.LogGammaQ:
                var gamma = Incomplete.LogGamma(a, b, upper: op == Op.LogGammaQ);
                return (gamma.Log.ByFirst, gamma.Slope / b, 0);
            case Op.LogBetaI:
                var beta = Incomplete.LogBeta(a, b, c);
                return (beta.Log.ByFirst, beta.Log.BySecond, beta.Slope);
            default:
                throw new ArgumentOutOfRangeException(nameof(op));
        }
    }
}
