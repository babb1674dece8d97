namespace Poise.Modeling.Distributions;

internal sealed class BetaBinomial(Real trials, Real a, Real b)
    : Distribution(
        nameof(BetaBinomial),
        new(0, trials, IsDiscrete: true),
        new(trials, "number of trials", Domain.Count),
        new(a, "first shape", Domain.Positive),
        new(b, "second shape", Domain.Positive))
{
    internal override Real Mean => Trials * A / (A + B);

    private Real Trials => Arguments[0];

    private Real A => Arguments[1];

    private Real B => Arguments[2];

    internal override Real Density(Real x) =>
        LogChoose(Trials, x) + LogRising(A, x) + LogRising(B, Trials - x) - LogRising(A + B, Trials);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        Variates.Binomial(random, at(Trials), Variates.Beta(random, at(A), at(B)));
}
