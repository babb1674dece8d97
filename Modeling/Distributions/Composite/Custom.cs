namespace Poise.Modeling.Distributions;

/// <summary>A distribution that the modeller wrote.</summary>
internal sealed class Custom(
    string name,
    Func<Real, Real> logDensity,
    Func<RandomSource, Func<Real, double>, double>? draw)
    : Distribution(name, Support.Line)
{
    // Evidence and predictions need draws, and whoever can draw has a proper distribution.
    internal override bool IsProper => draw is not null;

    internal override Real Density(Real x) => logDensity(x);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        draw?.Invoke(random, at) ?? throw Mistake.Of($"{Name} cannot be drawn from. Give Custom a \"draw\".");

    internal override string Describe(Func<Real, string> words) => Name;
}
