namespace Poise.Modeling.Distributions;

internal sealed class Uniform(Real lower, Real upper)
    : Distribution(
        nameof(Uniform),
        Support.Between(lower, upper, nameof(Uniform)),
        new(lower, "lower bound", Domain.UniformBound),
        new(upper, "upper bound", Domain.UniformBound))
{
    internal override Real Mean => (Lower + Upper) / 2;

    private Real Lower => Arguments[0];

    private Real Upper => Arguments[1];

    internal override Real Density(Real x) => -Log(Lower.Is(0) ? Upper : Upper - Lower);

    internal override Real Tail(Real x, bool upper) => Log((upper ? Upper - x : x - Lower) / (Upper - Lower));

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        (Max(from, Lower) + Min(to, Upper)) / 2 * Exp(LogChance(from, to) - logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        at(Lower) + ((at(Upper) - at(Lower)) * random.NextUniform());
}
