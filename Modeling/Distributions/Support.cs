using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

/// <summary>The values that a scalar distribution can take, and the map onto them from a free coordinate.</summary>
/// <param name="Lower">The lower bound, or the constant −∞.</param>
/// <param name="Upper">The upper bound, or the constant +∞.</param>
/// <param name="IsOpen">Whether the bounds themselves are excluded.</param>
/// <param name="IsDiscrete">Whether the values are whole numbers.</param>
internal sealed record Support(Real Lower, Real Upper, bool IsOpen = false, bool IsDiscrete = false)
{
    public static Support Line { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public static Support Positive { get; } = new(0, double.PositiveInfinity, IsOpen: true);

    public static Support NonNegative { get; } = new(0, double.PositiveInfinity);

    public static Support Unit { get; } = new(0, 1, IsOpen: true);

    public static Support Counts { get; } = new(0, double.PositiveInfinity, IsDiscrete: true);

    public static Support Binary { get; } = new(0, 1, IsDiscrete: true);

    public bool HasLower => !Lower.Is(double.NegativeInfinity);

    public bool HasUpper => !Upper.Is(double.PositiveInfinity);

    /// <summary>The bounds, which must be in order where they are known.</summary>
    public static Support Between(Real lower, Real upper, string owner, bool isDiscrete = false)
    {
        Domain.Bound.Check(lower, owner, "lower bound");
        Domain.Bound.Check(upper, owner, "upper bound");
        var areInOrder = (isDiscrete ? lower <= upper : lower < upper).Indicator;
        return areInOrder.Is(0)
            ? throw Mistake.Of($"{owner}'s lower bound, {lower}, must be below its upper bound, {upper}.")
            : new(lower, upper, IsDiscrete: isDiscrete);
    }

    public Condition Contains(Real x)
    {
        if (IsDiscrete && !double.IsInteger(x.Known("A count or a category")))
        {
            return false;
        }

        var isAbove = !HasLower || (Lower.Is(0) && !x.IsConstant && x.IsNonNegative);
        var isBelow = !HasUpper || (Upper.Is(1) && x.Op == Op.InverseLogit);
        Condition isFinite = !x.IsConstant || double.IsFinite(x.Number);
        return isFinite & (isAbove ? (Condition)true : Rises(Lower, x)) & (isBelow ? (Condition)true : Rises(x, Upper));
    }

    public Real Constrain(Real free, out Real logJacobian)
    {
        if (HasLower && HasUpper)
        {
            var width = Lower.Is(0) ? Upper : Upper - Lower;
            var share = InverseLogit(free);
            logJacobian = Log(share) + Log1m(share) + Log(width);
            logJacobian += width.IsNonNegative ? 0 : Where(width > 0, 0, double.NegativeInfinity);
            var distance = width.Is(1) ? share : width * share;
            return Lower.Is(0) ? distance : Lower + distance;
        }

        logJacobian = HasLower || HasUpper ? free : 0;
        if (HasLower)
        {
            return Lower.Is(0) ? Exp(free) : Lower + Exp(free);
        }

        return HasUpper ? Upper - Exp(free) : free;
    }

    /// <summary>The free coordinate of a value between two bounds; NaN for any other.</summary>
    public static double Unconstrain(double x, double lower, double upper) =>
        FreeOf(x, lower, upper) is var free && double.IsFinite(free) ? free : double.NaN;

    /// <summary>The same, but infinite for a bound.</summary>
    public static double FreeOf(double x, double lower, double upper)
    {
        var aboveLower = double.IsFinite(lower) ? Math.Log(x - lower) : 0;
        var belowUpper = double.IsFinite(upper) ? Math.Log(upper - x) : 0;
        return (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (true, _) => aboveLower - belowUpper,
            (false, true) => belowUpper,
            _ => x,
        };
    }

    /// <summary>Completes "its values are …".</summary>
    public string InWords()
    {
        var range = (HasLower, HasUpper) switch
        {
            (true, true) => IsOpen ? $"strictly between {Lower} and {Upper}" : $"from {Lower} to {Upper}",
            (true, false) => IsOpen ? $"above {Lower}" : $"{Lower} or more",
            (false, true) => $"{Upper} or less",
            _ => "finite",
        };
        return IsDiscrete ? $"whole numbers, {range}" : range;
    }

    private Condition Rises(Real from, Real to) => IsOpen ? from < to : from <= to;
}
