using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class InverseGamma(Real shape, Real scale)
    : Distribution(
        nameof(InverseGamma),
        Support.Positive,
        new(shape, "shape", Domain.Positive),
        new(scale, "scale", Domain.Positive))
{
    internal override Real Mean => Where(Shape > 1, Scale / (Shape - 1), double.NaN);

    private Real Shape => Arguments[0];

    private Real Scale => Arguments[1];

    internal override Real Density(Real x) =>
        (Shape * Log(Scale)) - LogGamma(Shape) - ((Shape + 1) * Log(x)) - (Scale / x);

    internal override Real Tail(Real x, bool upper) =>
        Algebra.Apply(upper ? Op.LogGammaP : Op.LogGammaQ, Shape, Scale / x);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        Mean.IsMissing ? Mean : PartBySize(new InverseGamma(Shape - 1, Scale), from, to, logDivisor);

    internal override double DrawFree(RandomSource random, Func<Real, double> at) =>
        Math.Log(at(Scale)) - Variates.LogGamma(random, at(Shape));

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        at(Scale) * Math.Exp(-Variates.LogGamma(random, at(Shape)));
}
