namespace Poise.Plugins.Regression.Priors;

/// <summary>What the prior of group effects measures their standard deviations in.</summary>
/// <param name="Factor">What follows that prior, in words.</param>
/// <param name="Phrase">What follows such a standard deviation, in words.</param>
/// <param name="Value">The unit, from the family's parameters.</param>
/// <param name="Square">Roughly its square, from a fit's dispersion.</param>
internal sealed record EffectUnit(string Factor, string Phrase, Func<Real[], Real> Value, Func<double, double> Square);
