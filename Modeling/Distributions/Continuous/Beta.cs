using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class Beta(Real a, Real b)
    : Distribution(
        nameof(Beta),
        Support.Unit,
        new(a, "first shape", Domain.Positive),
        new(b, "second shape", Domain.Positive))
{
    internal override Real Mean => A / (A + B);

    private Real A => Arguments[0];

    private Real B => Arguments[1];

    internal override Real Density(Real x) => ((A - 1) * Log(x)) + ((B - 1) * Log1m(x)) - LogBeta(A, B);

    internal override Real Tail(Real x, bool upper) =>
        upper ? Algebra.Apply(Op.LogBetaI, B, A, -Logit(x)) : Algebra.Apply(Op.LogBetaI, A, B, Logit(x));

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySize(new Beta(A + 1, B), from, to, logDivisor);

    internal override double DrawFree(RandomSource random, Func<Real, double> at) =>
        Variates.LogGamma(random, at(A)) - Variates.LogGamma(random, at(B));

    internal override double Draw(RandomSource random, Func<Real, double> at) => Variates.Beta(random, at(A), at(B));
}
