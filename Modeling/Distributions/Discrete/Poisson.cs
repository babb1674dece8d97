using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class Poisson(Real mean, Real? logMean = null)
    : Distribution(
        nameof(Poisson),
        Support.Counts,
        new(mean, "mean", Domain.NonNegative),
        new(logMean ?? Log(mean), "log mean", Domain.Bound))
{
    internal override Real Mean => Arguments[0];

    internal override Real Density(Real x) => Algebra.Times(x, Arguments[1]) - Mean - LogGamma(x + 1);

    internal override Real Tail(Real x, bool upper) => Algebra.Apply(upper ? Op.LogGammaP : Op.LogGammaQ, x + 1, Mean);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySize(this, from, to, logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) => Variates.Poisson(random, at(Mean));

    internal override string Describe(Func<Real, string> words) => $"{Name}({words(Mean)})";
}
