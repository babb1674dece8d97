using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class Gamma(Real shape, Real rate)
    : Distribution(
        nameof(Gamma),
        Support.Positive,
        new(shape, "shape", Domain.Positive),
        new(rate, "rate", Domain.Positive))
{
    internal override Real Mean => Shape / Rate;

    private Real Shape => Arguments[0];

    private Real Rate => Arguments[1];

    internal override Real Density(Real x) =>
        (Shape * Log(Rate)) - LogGamma(Shape) + ((Shape - 1) * Log(x)) - (Rate * x);

    internal override Real Tail(Real x, bool upper) =>
        Algebra.Apply(upper ? Op.LogGammaQ : Op.LogGammaP, Shape, Rate * x);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySize(new Gamma(Shape + 1, Rate), from, to, logDivisor);

    internal override double DrawFree(RandomSource random, Func<Real, double> at) =>
        Variates.LogGamma(random, at(Shape)) - Math.Log(at(Rate));

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        Math.Exp(Variates.LogGamma(random, at(Shape))) / at(Rate);
}
