namespace Poise.Modeling.Distributions;

internal sealed class Weibull(Real shape, Real scale)
    : Distribution(
        nameof(Weibull),
        Support.Positive,
        new(shape, "shape", Domain.Positive),
        new(scale, "scale", Domain.Positive))
{
    internal override Real Mean => Scale * Exp(LogGamma(1 + (1 / Shape)));

    private Real Shape => Arguments[0];

    private Real Scale => Arguments[1];

    internal override Real Density(Real x) => Log(Shape) - Log(x) + LogHazard(x) - Exp(LogHazard(x));

    internal override Real Tail(Real x, bool upper) => upper ? -Exp(LogHazard(x)) : Log1mExp(-Exp(LogHazard(x)));

    internal override Real PartOfMean(Real from, Real to, Real logDivisor)
    {
        Real Hazard(Real x) => x.Is(double.PositiveInfinity) ? x : Where(x > 0, Exp(LogHazard(x)), 0);
        return PartBySize(new Gamma(1 + (1 / Shape), 1), Hazard(from), Hazard(to), logDivisor);
    }

    internal override double DrawFree(RandomSource random, Func<Real, double> at) =>
        Math.Log(at(Scale)) + (Math.Log(random.NextExponential()) / at(Shape));

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        at(Scale) * Math.Pow(random.NextExponential(), 1 / at(Shape));

    /// <summary>The log of the cumulative hazard.</summary>
    private Real LogHazard(Real x) => Shape * (Log(x) - Log(Scale));
}
