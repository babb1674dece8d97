namespace Poise.Modeling.Distributions;

internal sealed class Exponential(Real rate)
    : Distribution(nameof(Exponential), Support.NonNegative, new Argument(rate, "rate", Domain.Positive))
{
    internal override Real Mean => 1 / Rate;

    private Real Rate => Arguments[0];

    internal override Real Density(Real x) => Log(Rate) - (Rate * x);

    internal override Real Tail(Real x, bool upper) => upper ? -(Rate * x) : Log1mExp(-(Rate * x));

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySize(new Gamma(2, Rate), from, to, logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) => random.NextExponential() / at(Rate);
}
