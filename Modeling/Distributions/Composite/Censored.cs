namespace Poise.Modeling.Distributions;

/// <summary>The record of an instrument that shows a bound whenever the value is at or beyond it.</summary>
internal sealed class Censored(Distribution whole, Real lower, Real upper)
    : Distribution($"Censored {whole.Name}", Support.Between(lower, upper, "Censored", whole.Support.IsDiscrete))
{
    internal override Real Mean => PartOfMean(double.NegativeInfinity, double.PositiveInfinity, 0);

    internal override bool HasMasses => !Support.IsDiscrete;

    internal override Real Density(Real x)
    {
        var density = whole.LogDensity(x);
        if (Support.HasLower)
        {
            density = Where(x <= Support.Lower, whole.LogCdf(Support.Lower), density);
        }

        return Support.HasUpper
            ? Where(x >= Support.Upper, whole.LogTailBefore(Support.Upper, upper: true), density)
            : density;
    }

    // A bound that no value can pass hides nothing.
    internal override ObservationKind KindOf(Real x)
    {
        static bool IsSure(Condition shown, Condition idle) => shown.Indicator.Is(1) && !idle.Indicator.Is(1);

        if (!x.IsConstant)
        {
            return whole.KindOf(x);
        }

        if (IsSure(x >= Support.Upper, Support.Upper >= whole.Support.Upper))
        {
            return ObservationKind.RightCensored;
        }

        return IsSure(x <= Support.Lower, Support.Lower <= whole.Support.Lower)
            ? ObservationKind.LeftCensored
            : whole.KindOf(x);
    }

    internal override Condition IsMass(Real x) =>
        Support.Contains(x) & (x <= Support.Lower | x >= Support.Upper | whole.IsMass(x));

    internal override Distribution Within(Real lower, Real upper) =>
        whole.Within(lower, upper).Clamped(Support.Lower, Support.Upper);

    internal override Real Tail(Real x, bool upper) => whole.LogTail(x, upper);

    internal override Real LogTailBefore(Real x, bool upper) =>
        TailBetween(x <= Support.Lower, x > Support.Upper, upper, () => whole.LogTailBefore(x, upper));

    internal override Real PartOfMean(Real from, Real to, Real logDivisor)
    {
        var (first, last) = (Max(from, Support.Lower), Min(to, Support.Upper));
        var part = Where(first <= last, whole.PartOfMean(first, last, logDivisor), 0);
        Real Shown(Real bound, Real logChance) =>
            Where(from <= bound & bound <= to, bound * Exp(logChance - logDivisor), 0);

        if (Support.HasLower && !part.IsMissing)
        {
            part += Shown(Support.Lower, whole.LogTailBefore(Support.Lower, upper: false));
        }

        return Support.HasUpper && !part.IsMissing
            ? part + Shown(Support.Upper, whole.LogSurvival(Support.Upper))
            : part;
    }

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        Math.Clamp(whole.Draw(random, at), at(Support.Lower), at(Support.Upper));

    internal override Distribution Known(Func<Real, double> at) =>
        new Censored(whole.Known(at), at(Support.Lower), at(Support.Upper));

    internal override string Describe(Func<Real, string> words) =>
        $"{whole.Describe(words)}.Censored({words(Support.Lower)}, {words(Support.Upper)})";
}
