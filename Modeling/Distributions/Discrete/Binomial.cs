using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class Binomial(string name, Real trials, Real chance)
    : Distribution(
        name, UpTo(trials), new(trials, "number of trials", Domain.Count), new(chance, "chance", Domain.Chance))
{
    internal override Real Mean => Trials * Chance;

    private Real Trials => Arguments[0];

    private Real Chance => Arguments[1];

    /// <summary>Works from the logit where the chance has one, which takes half the exponentials.</summary>
    public static Distribution WithChance(string name, Real trials, Real chance) => chance.Op == Op.InverseLogit
        ? new BinomialLogit(name, trials, Logit(chance))
        : new Binomial(name, trials, chance);

    public static Support UpTo(Real trials) => trials.Is(1) ? Support.Binary : new(0, trials, IsDiscrete: true);

    internal override Real Density(Real x) =>
        LogChoose(Trials, x) + Algebra.Times(x, Log(Chance)) + Algebra.Times(Trials - x, Log1m(Chance));

    internal override Real Tail(Real x, bool upper) => BinomialLogit.Tail(Trials, Logit(Chance), x, upper);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySize(new Binomial(Name, Max(Trials - 1, 0), Chance), from, to, logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        Variates.Binomial(random, at(Trials), at(Chance));
}
