namespace Poise.Modeling.Distributions;

internal sealed class Categorical(string name, Vector logChances)
    : Distribution(name, new(1, logChances.Length, IsDiscrete: true))
{
    internal override Real Mean => Sum(logChances.Select((log, i) => (i + 1) * Exp(log)));

    internal override Real Density(Real x) => x.IsMissing ? x : logChances[x - 1];

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        1 + Variates.Category(random, logChances.Elements, at);

    internal override string Describe(Func<Real, string> words) => $"{Name}(…)";
}
