using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class NegativeBinomial(Real mean, Real shape, Real? logMean = null)
    : Distribution(
        nameof(NegativeBinomial),
        Support.Counts,
        new(mean, "mean", Domain.NonNegative),
        new(shape, "shape", Domain.Positive),
        new(logMean ?? Log(mean), "log mean", Domain.Bound))
{
    internal override Real Mean => Arguments[0];

    private Real Shape => Arguments[1];

    /// <summary>The logit of mean / (mean + shape).</summary>
    private Real LogOdds => Arguments[2] - Log(Shape);

    internal override Real Density(Real x)
    {
        const double LargeCount = 1000;
        var ways = LogRising(Shape, x) - LogGamma(x + 1);
        if (!(x.Number > LargeCount))
        {
            return ways + Algebra.Times(x, LogOdds) - ((x + Shape) * Log1pExp(LogOdds));
        }

        // The same, at twice the cost, without terms of size x·log x that cancel.
        ways = Where(Shape < x, LogRising(x + 1, Shape - 1) - LogGamma(Shape), ways);
        return ways - (x * Log1pExp(-LogOdds)) - (Shape * Log1pExp(LogOdds));
    }

    internal override Real Tail(Real x, bool upper) => upper
        ? Algebra.Apply(Op.LogBetaI, x + 1, Shape, LogOdds)
        : Algebra.Apply(Op.LogBetaI, Shape, x + 1, -LogOdds);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySize(new NegativeBinomial(Mean + (Mean / Shape), Shape + 1), from, to, logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        Variates.Poisson(random, at(Mean) / at(Shape) * Math.Exp(Variates.LogGamma(random, at(Shape))));

    internal override string Describe(Func<Real, string> words) => $"{Name}({words(Mean)}, {words(Shape)})";
}
