using Poise.Modeling.Distributions;

namespace Poise.Modeling;

/// <summary>The distribution of one number. To make one of your own, call <see cref="Language.Custom"/>.</summary>
public abstract class Distribution
{
    private protected Distribution(string name, Support support, params ReadOnlySpan<Argument> arguments)
    {
        (Name, Support) = (name, support);
        Arguments = new Real[arguments.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            Arguments[i] = arguments[i].Value;
            IsValid &= arguments[i].Domain.Check(arguments[i].Value, name, arguments[i].Role);
        }
    }

    internal string Name { get; }

    internal Support Support { get; set; }

    /// <summary>Whether the arguments are in their domains. Where they are not, the density is 0.</summary>
    internal Condition IsValid { get; private protected set; } = true;

    internal virtual bool IsProper => true;

    /// <summary>The mean, or NaN where there is none or it is not known.</summary>
    internal virtual Real Mean => double.NaN;

    /// <summary>Those of its free coordinate, where that is one fixed shape shifted and stretched.</summary>
    internal virtual (Real Location, Real Scale)? Spread => null;

    internal Real[] Arguments { get; private set; }

    /// <summary>
    /// The log density, or for a count the log probability, with all constants. −∞ outside the support.
    /// </summary>
    public Real LogDensity(Real x)
    {
        var isInside = x.IsMissing ? new(x) : Support.Contains(x);
        var density = isInside.Indicator.Is(0) ? double.NegativeInfinity : Guarded(isInside, Density(x));
        if (x is { Op: Graphs.Op.Input, Graph: { } graph } && !Support.HasLower && Spread is var (location, scale))
        {
            graph.Densities[density.Node] = (x.Node, location.NodeIn(graph), scale.NodeIn(graph));
        }

        return density;
    }

    /// <inheritdoc cref="LogDensity(Real)"/>
    public Vector LogDensity(Vector x) => x.Map(LogDensity);

    /// <summary>The log of the chance of x or less.</summary>
    public Real LogCdf(Real x) => LogTail(x, upper: false);

    /// <inheritdoc cref="LogCdf(Real)"/>
    public Vector LogCdf(Vector x) => x.Map(LogCdf);

    /// <summary>The log of the chance of more than x.</summary>
    public Real LogSurvival(Real x) => LogTail(x, upper: true);

    /// <inheritdoc cref="LogSurvival(Real)"/>
    public Vector LogSurvival(Vector x) => x.Map(LogSurvival);

    /// <summary>The distribution given that its value is within the bounds, which may depend on parameters.</summary>
    public Distribution Truncated(Real? lower = null, Real? upper = null) =>
        new Truncated(this, lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);

    /// <summary>The distribution of a record that shows a bound whenever the value is at or beyond it.</summary>
    public Distribution Censored(Real? lower = null, Real? upper = null) =>
        new Censored(this, lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);

    /// <summary>Where the flag is 1, an observation says only that the value was greater.</summary>
    public Distribution RightCensored(Real flag) => Flagged.Of(this, flag, upper: true);

    /// <inheritdoc cref="RightCensored(Real)"/>
    public VectorDistribution RightCensored(Vector flags) => VectorDistribution.Of(RightCensored, flags);

    /// <summary>Where the flag is 1, an observation says only that the value was no greater.</summary>
    public Distribution LeftCensored(Real flag) => Flagged.Of(this, flag, upper: false);

    /// <inheritdoc cref="LeftCensored(Real)"/>
    public VectorDistribution LeftCensored(Vector flags) => VectorDistribution.Of(LeftCensored, flags);

    /// <summary>The distribution as a modeller writes it.</summary>
    public override string ToString() => Describe(value => value.ToString());

    /// <summary>The log density at a value that is in the support, for valid arguments.</summary>
    internal abstract Real Density(Real x);

    /// <summary>What <see cref="Density"/> gives at a value.</summary>
    internal virtual ObservationKind KindOf(Real x) =>
        Support.IsDiscrete ? ObservationKind.Probability : ObservationKind.Density;

    /// <summary>The log chance above x, or else at and below it, for an x inside the support.</summary>
    internal virtual Real Tail(Real x, bool upper) =>
        throw Mistake.Of($"{Name} has no distribution function, so it cannot be truncated or censored.");

    /// <summary>A draw, given the values of expressions.</summary>
    internal abstract double Draw(RandomSource random, Func<Real, double> at);

    /// <summary>The same family with known arguments, whose functions then give numbers.</summary>
    internal virtual Distribution Known(Func<Real, double> at)
    {
        var known = (Distribution)MemberwiseClone();
        known.Arguments = Array.ConvertAll(Arguments, argument => (Real)at(argument));
        known.Support = Support with { Lower = at(Support.Lower), Upper = at(Support.Upper) };
        known.IsValid = new(at(IsValid.Indicator));
        return known;
    }

    internal virtual string Describe(Func<Real, string> words) =>
        $"{Name}({string.Join(", ", Arguments.Select(words))})";

    internal Real Guarded(Condition isInside, Real logDensity) =>
        Where(isInside & IsValid, logDensity, double.NegativeInfinity);

    private Real LogTail(Real x, bool upper)
    {
        if (x.IsMissing)
        {
            return x;
        }

        x = Support.IsDiscrete ? Math.Floor(x.Known("A count or a category")) : x;
        Real none = upper ? 0 : double.NegativeInfinity, all = upper ? double.NegativeInfinity : 0;
        var isBelow = Support.IsDiscrete ? x < Support.Lower : x <= Support.Lower;
        var isAbove = x >= Support.Upper;
        if (isBelow.Indicator.Is(1) || isAbove.Indicator.Is(1))
        {
            return isBelow.Indicator.Is(1) ? none : all;
        }

        var tail = Tail(x, upper);
        tail = Support.HasLower ? Where(isBelow, none, tail) : tail;
        return Guarded(true, Support.HasUpper ? Where(isAbove, all, tail) : tail);
    }

    internal readonly record struct Argument(Real Value, string Role, Domain Domain);
}
