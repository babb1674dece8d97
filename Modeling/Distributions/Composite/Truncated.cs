namespace Poise.Modeling.Distributions;

/// <summary>A distribution given that its value is within bounds, which are themselves included.</summary>
internal sealed class Truncated : Distribution
{
    private const int RejectionTries = 20;

    private readonly Distribution _whole;
    private readonly Real _logMass;

    public Truncated(Distribution whole, Real lower, Real upper)
        : base(whole.Name, Narrowed(whole, lower, upper))
    {
        _whole = whole;
        var (from, to) = (Support.Lower, Support.Upper);
        var mayCross = Support.HasLower && Support.HasUpper && !(from.IsConstant && to.IsConstant);
        IsValid = whole.IsValid & (mayCross ? from < to : (Condition)true);
        _logMass = whole is Flat ? 0 : whole.LogChance(from, to);
        if (_logMass.Is(double.NegativeInfinity))
        {
            throw Mistake.Of($"{whole} has no chance between {from} and {to}.");
        }
    }

    internal override bool IsProper => _whole.IsProper;

    internal override Real Mean => _whole.PartOfMean(Support.Lower, Support.Upper, _logMass);

    internal override bool HasMasses => _whole.HasMasses;

    // The whole's support may exclude a bound that this one includes.
    internal override Real Density(Real x) => (x.IsConstant ? _whole.LogDensity(x) : _whole.Density(x)) - _logMass;

    internal override ObservationKind KindOf(Real x) => _whole.KindOf(x);

    internal override Condition IsMass(Real x) => Support.Contains(x) & _whole.IsMass(x);

    internal override Real Tail(Real x, bool upper) => Beyond(side => _whole.LogTail(x, side), upper);

    internal override Real LogTailBefore(Real x, bool upper) => HasMasses
        ? TailBetween(
            x <= Support.Lower, x > Support.Upper, upper, () => Beyond(side => _whole.LogTailBefore(x, side), upper))
        : base.LogTailBefore(x, upper);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor)
    {
        (from, to) = (Max(from, Support.Lower), Min(to, Support.Upper));
        return Where(from <= to, _whole.PartOfMean(from, to, logDivisor + _logMass), 0);
    }

    internal override double Draw(RandomSource random, Func<Real, double> at)
    {
        double lower = at(Support.Lower), upper = at(Support.Upper);
        for (var i = 0; i < RejectionTries; i++)
        {
            if (_whole.Draw(random, at) is var x && x >= lower && x <= upper)
            {
                return x;
            }
        }

        return Quantile(Known(at), -random.NextExponential(), lower, upper);
    }

    internal override Distribution Known(Func<Real, double> at) =>
        new Truncated(_whole.Known(at), at(Support.Lower), at(Support.Upper));

    internal override string Describe(Func<Real, string> words) =>
        $"{_whole.Describe(words)}.Truncated({words(Support.Lower)}, {words(Support.Upper)})";

    private static Support Narrowed(Distribution whole, Real lower, Real upper)
    {
        var support = whole.Support;
        if (support.IsDiscrete)
        {
            (lower, upper) = (Math.Ceiling(lower.Known("A count's bound")), Math.Floor(upper.Known("A count's bound")));
        }

        var given = Support.Between(lower, upper, "Truncated", support.IsDiscrete);
        if (support.HasLower)
        {
            lower = given.HasLower ? Max(support.Lower, lower) : support.Lower;
        }

        if (support.HasUpper)
        {
            upper = given.HasUpper ? Min(support.Upper, upper) : support.Upper;
        }

        return Support.Between(lower, upper, "Truncated", support.IsDiscrete);
    }

    /// <summary>
    /// The least x whose log distribution function reaches the level, by bisection over the doubles' bits.
    /// </summary>
    private static double Quantile(Distribution known, double logLevel, double lower, double upper)
    {
        static long Ordinal(long bits) => bits < 0 ? long.MinValue - bits : bits;
        static double NumberAt(long ordinal) => BitConverter.Int64BitsToDouble(Ordinal(ordinal));

        var below = (Int128)Ordinal(BitConverter.DoubleToInt64Bits(lower)) - 1;
        var above = (Int128)Ordinal(BitConverter.DoubleToInt64Bits(upper));
        var resolution = known.Support.IsDiscrete ? 0.5 : 0;
        while (above - below > 1 && !(NumberAt((long)above) - NumberAt((long)below) < resolution))
        {
            var middle = below + ((above - below) / 2);
            var isShort = known.LogCdf(NumberAt((long)middle)).Number < logLevel;
            (below, above) = isShort ? (middle, above) : (below, middle);
        }

        return (known.Support.IsDiscrete ? Math.Floor(NumberAt((long)above)) : NumberAt((long)above)) + 0.0;
    }

    /// <summary>The log chance above a cut or below it, given the whole's tails there.</summary>
    private Real Beyond(Func<bool, Real> cut, bool upper) => (upper
        ? LogChance(cut, side => _whole.LogTail(Support.Upper, side))
        : LogChance(side => _whole.LogTailBefore(Support.Lower, side), cut)) - _logMass;
}
