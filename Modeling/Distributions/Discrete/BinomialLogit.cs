using Poise.Modeling.Graphs;
using Poise.Numerics;

namespace Poise.Modeling.Distributions;

internal sealed class BinomialLogit(string name, Real trials, Real logit)
    : Distribution(
        name,
        Binomial.UpTo(trials),
        new(trials, "number of trials", Domain.Count),
        new(logit, "logit", Domain.Any))
{
    internal override Real Mean => Trials * InverseLogit(LogOdds);

    private Real Trials => Arguments[0];

    private Real LogOdds => Arguments[1];

    public static Real Tail(Real trials, Real logit, Real x, bool upper) => upper
        ? Algebra.Apply(Op.LogBetaI, x + 1, trials - x, logit)
        : Algebra.Apply(Op.LogBetaI, trials - x, x + 1, -logit);

    internal override Real Density(Real x)
    {
        // Counting the rarer outcome leaves nothing to cancel in the tail where the density is near 1.
        var isMostlySuccesses = 2 * x > Trials;
        var rarer = Where(isMostlySuccesses, Trials - x, x);
        var logit = Where(isMostlySuccesses, -1, 1) * LogOdds;
        var none = -Trials * Log1pExp(logit);
        return rarer.Is(0) ? none : none + (rarer * logit) + LogChoose(Trials, x);
    }

    internal override Real Tail(Real x, bool upper) => Tail(Trials, LogOdds, x, upper);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySize(new BinomialLogit(Name, Max(Trials - 1, 0), LogOdds), from, to, logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        Variates.Binomial(random, at(Trials), Elementary.InverseLogit(at(LogOdds)));
}
