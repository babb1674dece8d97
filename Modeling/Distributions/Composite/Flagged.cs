namespace Poise.Modeling.Distributions;

/// <summary>An observation that is only a bound on the value. Predictions are of the value itself.</summary>
internal sealed class Flagged(Distribution whole, bool upper)
    : Distribution(whole.Name, whole.Support with { IsOpen = false })
{
    internal override Real Mean => whole.Mean;

    public static Distribution Of(Distribution whole, Real flag, bool upper) => flag.Known("A flag") switch
    {
        0 => whole,
        1 => new Flagged(whole, upper),
        _ => throw Mistake.Of($"A flag for censoring must be 0 or 1, but this one is {flag}."),
    };

    internal override Real Density(Real x) => upper ? whole.LogSurvival(x) : whole.LogCdf(x);

    internal override double Draw(RandomSource random, Func<Real, double> at) => whole.Draw(random, at);

    internal override string Describe(Func<Real, string> words) => whole.Describe(words);
}
