namespace Poise.Modeling.Distributions;

internal sealed class Mixture(Vector logWeights, Distribution[] components)
    : Distribution(nameof(Mixture), Union(logWeights.Length, components))
{
    internal override bool IsProper => Array.TrueForAll(components, component => component.IsProper);

    internal override Real Mean => Sum(components.Select((component, k) => Exp(logWeights[k]) * component.Mean));

    internal override Real Density(Real x) =>
        LogSumExp(components.Select((component, k) => logWeights[k] + component.LogDensity(x)));

    internal override Real Tail(Real x, bool upper) =>
        LogSumExp(components.Select((each, k) => logWeights[k] + (upper ? each.LogSurvival(x) : each.LogCdf(x))));

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        components[Variates.Category(random, logWeights.Elements, at)].Draw(random, at);

    internal override Distribution Known(Func<Real, double> at) =>
        new Mixture(logWeights.Map(log => at(log)), Array.ConvertAll(components, component => component.Known(at)));

    internal override string Describe(Func<Real, string> words) =>
        $"Mixture of {string.Join(", ", components.Select(component => component.Describe(words)))}";

    private static Support Union(int weights, Distribution[] components)
    {
        if (weights != components.Length)
        {
            throw Mistake.Of($"The mixture has {weights} weights and {components.Length} components.");
        }

        return components.Select(component => component.Support).Aggregate((a, b) => a.IsDiscrete != b.IsDiscrete
            ? throw Mistake.Of($"A mixture's components must be all counts or all continuous.")
            : new(
                a.HasLower && b.HasLower ? Min(a.Lower, b.Lower) : double.NegativeInfinity,
                a.HasUpper && b.HasUpper ? Max(a.Upper, b.Upper) : double.PositiveInfinity,
                a.IsOpen && b.IsOpen,
                a.IsDiscrete));
    }
}
