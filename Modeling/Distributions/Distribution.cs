using Poise.Modeling.Distributions;

namespace Poise.Modeling;

/// <summary>The distribution of one number. To make one of your own, call <see cref="Language.Custom"/>.</summary>
public abstract partial class Distribution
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

    /// <summary>Whether some values have a chance of their own, though it is no distribution of counts.</summary>
    internal virtual bool HasMasses => false;

    /// <summary>Its rows' own distributions, if it stands for one in each row.</summary>
    internal virtual VectorDistribution? Rows => null;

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
    public Vector LogDensity(Vector x) => Rows?.LogDensity(x) ?? x.Map(LogDensity);

    /// <summary>The log of the chance of x or less.</summary>
    public Real LogCdf(Real x) => LogTail(x, upper: false);

    /// <inheritdoc cref="LogCdf(Real)"/>
    public Vector LogCdf(Vector x) => Rows?.LogCdf(x) ?? x.Map(LogCdf);

    /// <summary>The log of the chance of more than x.</summary>
    public Real LogSurvival(Real x) => LogTail(x, upper: true);

    /// <inheritdoc cref="LogSurvival(Real)"/>
    public Vector LogSurvival(Vector x) => Rows?.LogSurvival(x) ?? x.Map(LogSurvival);

    /// <summary>The distribution given that its value is within the bounds, which may depend on parameters.</summary>
    public Distribution Truncated(Real? lower = null, Real? upper = null) =>
        Within(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);

    /// <summary>The distribution of each row, given that its value is within that row's bounds.</summary>
    [OverloadResolutionPriority(-1)]
    public VectorDistribution Truncated(Vector? lower = null, Vector? upper = null) =>
        ((VectorDistribution)this).Truncated(lower, upper);

    /// <summary>The distribution of a record that shows a bound whenever the value is at or beyond it.</summary>
    public Distribution Censored(Real? lower = null, Real? upper = null) =>
        Clamped(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);

    /// <summary>The distribution of each row's record, which shows that row's bound for a value beyond it.</summary>
    [OverloadResolutionPriority(-1)]
    public VectorDistribution Censored(Vector? lower = null, Vector? upper = null) =>
        ((VectorDistribution)this).Censored(lower, upper);

    /// <summary>Where the flag is 1, an observation says only that the value was greater.</summary>
    public Distribution RightCensored(Real flag) => Flagged.Of(this, flag, upper: true);

    /// <inheritdoc cref="RightCensored(Real)"/>
    public VectorDistribution RightCensored(Vector flags) => ((VectorDistribution)this).RightCensored(flags);

    /// <summary>Where the flag is 1, an observation says only that the value was no greater.</summary>
    public Distribution LeftCensored(Real flag) => Flagged.Of(this, flag, upper: false);

    /// <inheritdoc cref="LeftCensored(Real)"/>
    public VectorDistribution LeftCensored(Vector flags) => ((VectorDistribution)this).LeftCensored(flags);

    /// <summary>The distribution as a modeller writes it.</summary>
    public override string ToString() => Describe(value => value.ToString());

    /// <summary>The log density at a value that is in the support, for valid arguments.</summary>
    internal abstract Real Density(Real x);

    /// <summary>What <see cref="Density"/> gives at a value.</summary>
    internal virtual ObservationKind KindOf(Real x) =>
        Support.IsDiscrete ? ObservationKind.Probability : ObservationKind.Density;

    /// <summary>Whether the value has a chance of its own.</summary>
    internal virtual Condition IsMass(Real x) => Support.IsDiscrete ? Support.Contains(x) : (Condition)false;

    /// <summary>Truncates the value itself, whatever censoring then hides of it.</summary>
    internal virtual Distribution Within(Real lower, Real upper) => new Truncated(this, lower, upper);

    internal virtual Distribution Clamped(Real lower, Real upper) => new Censored(this, lower, upper);

    /// <summary>A draw, given the values of expressions.</summary>
    internal abstract double Draw(RandomSource random, Func<Real, double> at);

    /// <summary>The free coordinate of a draw. It is infinite where the draw rounds to a bound.</summary>
    internal virtual double DrawFree(RandomSource random, Func<Real, double> at) =>
        Support.FreeOf(Draw(random, at), at(Support.Lower), at(Support.Upper));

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

    internal readonly record struct Argument(Real Value, string Role, Domain Domain);
}
