using MathNet.Numerics;

namespace Poise.Modeling;

// The chances and the means of parts of a distribution, from which truncation and censoring are made.
public abstract partial class Distribution
{
    /// <summary>The log chance above x, or else at and below it, for an x inside the support.</summary>
    internal virtual Real Tail(Real x, bool upper) =>
        throw Mistake.Of($"{Name} has no distribution function, so it cannot be truncated or censored.");

    /// <summary>The log chance above x, or else at and below it.</summary>
    internal Real LogTail(Real x, bool upper)
    {
        if (x.IsMissing)
        {
            return x;
        }

        x = Support.IsDiscrete ? Math.Floor(x.Known("A count or a category")) : x;
        var isBelow = Support.IsDiscrete || HasMasses ? x < Support.Lower : x <= Support.Lower;
        return TailBetween(isBelow, x >= Support.Upper, upper, () => Tail(x, upper));
    }

    /// <summary>The log chance at and above x, or else below it.</summary>
    internal virtual Real LogTailBefore(Real x, bool upper) =>
        LogTail(Support.IsDiscrete ? Math.Ceiling(x.Known("A count or a category")) - 1 : x, upper);

    /// <summary>The log chance from one value to another, both included.</summary>
    internal Real LogChance(Real from, Real to) =>
        LogChance(upper => LogTailBefore(from, upper), upper => LogTail(to, upper));

    /// <summary>
    /// The part of the mean that the values from one bound to the other make up, over a divisor. Its log is given, so
    /// that a far tail's part does not underflow. NaN where there is no such mean, or it is not known.
    /// </summary>
    internal virtual Real PartOfMean(Real from, Real to, Real logDivisor) => double.NaN;

    private protected static bool IsInfinite(Real x) => x.IsConstant && double.IsInfinity(x.Number);

    /// <summary>The log chance between two cuts, given their tails, from the tail that keeps its digits.</summary>
    private protected static Real LogChance(Func<bool, Real> from, Func<bool, Real> to)
    {
        Real below = from(false), above = to(true);
        if (below.Is(double.NegativeInfinity) || above.Is(double.NegativeInfinity))
        {
            return below.Is(double.NegativeInfinity) ? to(false) : from(true);
        }

        return Where(below < -Constants.Ln2, LogDiffExp(to(false), below), LogDiffExp(from(true), above));
    }

    /// <summary>A tail, which is all or nothing where its cut lies below or above every value.</summary>
    private protected Real TailBetween(Condition isBelow, Condition isAbove, bool upper, Func<Real> inside)
    {
        Real none = upper ? 0 : double.NegativeInfinity, all = upper ? double.NegativeInfinity : 0;
        if (isBelow.Indicator.Is(1) || isAbove.Indicator.Is(1))
        {
            return isBelow.Indicator.Is(1) ? none : all;
        }

        var tail = inside();
        tail = Support.HasLower ? Where(isBelow, none, tail) : tail;
        return Guarded(true, Support.HasUpper ? Where(isAbove, all, tail) : tail);
    }

    /// <summary>
    /// <see cref="PartOfMean"/> for values of 0 or more, given the distribution with the density x·f(x) / mean. For
    /// counts it is that of x − 1, which is of the same family.
    /// </summary>
    private protected Real PartBySize(Distribution biased, Real from, Real to, Real logDivisor) => Exp(
        Log(Mean) + (Support.IsDiscrete ? biased.LogChance(from - 1, to - 1) : biased.LogChance(from, to))
        - logDivisor);

    /// <summary>
    /// <see cref="PartOfMean"/> for a symmetric shape, given the log of its standard form's part above a distance.
    /// </summary>
    private protected Real PartBySymmetry(Func<Real, Real> logPartAbove, Real from, Real to, Real logDivisor) =>
        PartByScore(z => IsInfinite(z) ? 0 : Exp(logPartAbove(Abs(z)) - logDivisor), from, to, logDivisor);

    /// <summary>The same, given the standard form's divided part above a score, up to a constant.</summary>
    private protected Real PartByScore(Func<Real, Real> partAbove, Real from, Real to, Real logDivisor)
    {
        var (location, scale) = Spread!.Value;
        Real Above(Real x) => partAbove(IsInfinite(x) ? x : (x - location) / scale);
        return (location * Exp(LogChance(from, to) - logDivisor)) + (scale * (Above(from) - Above(to)));
    }
}
