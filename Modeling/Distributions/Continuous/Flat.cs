namespace Poise.Modeling.Distributions;

internal sealed class Flat(Real lower, Real upper)
    : Distribution(
        nameof(Flat),
        Support.Between(lower, upper, nameof(Flat)),
        new(lower, "lower bound", Domain.Bound),
        new(upper, "upper bound", Domain.Bound))
{
    internal override bool IsProper => false;

    private Real Lower => Arguments[0];

    private Real Upper => Arguments[1];

    internal override Real Density(Real x) => 0;

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        throw Mistake.Of($"A flat prior cannot be drawn from. Give the parameter a proper one.");

    internal override string Describe(Func<Real, string> words) =>
        Support.HasLower || Support.HasUpper ? $"Flat({words(Lower)}, {words(Upper)})" : "Flat()";
}
