namespace Poise.Modeling.Distributions;

/// <summary>The record of an instrument that shows a bound whenever the value is at or beyond it.</summary>
internal sealed class Censored(Distribution whole, Real lower, Real upper)
    : Distribution($"Censored {whole.Name}", Support.Between(lower, upper, "Censored", whole.Support.IsDiscrete))
{
    internal override Real Density(Real x)
    {
        var density = whole.LogDensity(x);
        if (Support.HasLower)
        {
            density = Where(x <= Support.Lower, whole.LogCdf(Support.Lower), density);
        }

        var beforeUpper = Support.IsDiscrete ? Support.Upper - 1 : Support.Upper;
        return Support.HasUpper ? Where(x >= Support.Upper, whole.LogSurvival(beforeUpper), density) : density;
    }

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        Math.Clamp(whole.Draw(random, at), at(Support.Lower), at(Support.Upper));

    internal override string Describe(Func<Real, string> words) =>
        $"{whole.Describe(words)}.Censored({words(Support.Lower)}, {words(Support.Upper)})";
}
