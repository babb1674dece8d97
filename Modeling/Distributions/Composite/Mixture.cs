namespace Poise.Modeling.Distributions;

/// <summary>A finite mixture. At a point mass beside a density, the likelihood is the mass alone.</summary>
internal sealed class Mixture(Vector logWeights, Distribution[] components)
    : Distribution(nameof(Mixture), Union(logWeights.Length, components))
{
    internal override bool IsProper => Array.TrueForAll(components, component => component.IsProper);

    internal override Real Mean => Sum(components.Select((component, k) => Exp(logWeights[k]) * component.Mean));

    internal override bool HasMasses =>
        !Support.IsDiscrete && Array.Exists(components, each => each.Support.IsDiscrete || each.HasMasses);

    private Distribution[] Components => components;

    internal override Real Density(Real x)
    {
        if (!HasMasses)
        {
            return Mixed(each => each.LogDensity(x));
        }

        var isMass = IsMass(x);
        return Mixed(each => each is Flagged
            ? each.LogDensity(x)
            : Where(isMass & !each.IsMass(x), double.NegativeInfinity, each.LogDensity(x)));
    }

    internal override ObservationKind KindOf(Real x)
    {
        var chances = components
            .Where(each => x.IsConstant ? !each.Support.Contains(x).Indicator.Is(0) : each is Flagged)
            .Select(each => each.KindOf(x)).Where(kind => kind != ObservationKind.Density).Distinct().ToList();
        return chances switch
        {
            [] => base.KindOf(x),
            [var only] => only,
            _ => ObservationKind.Probability,
        };
    }

    internal override Condition IsMass(Real x) =>
        components.Aggregate((Condition)false, (any, each) => any | each.IsMass(x));

    internal override Real Tail(Real x, bool upper) => Mixed(each => each.LogTail(x, upper));

    internal override Real LogTailBefore(Real x, bool upper) => HasMasses
        ? TailBetween(x <= Support.Lower, x > Support.Upper, upper, () => Mixed(each => each.LogTailBefore(x, upper)))
        : base.LogTailBefore(x, upper);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) => Sum(components.Select((each, k) =>
        Where(logWeights[k] > double.NegativeInfinity, each.PartOfMean(from, to, logDivisor - logWeights[k]), 0)));

    internal override double Draw(RandomSource random, Func<Real, double> at) => Chosen(random, at).Draw(random, at);

    internal override double DrawFree(RandomSource random, Func<Real, double> at)
    {
        var chosen = Chosen(random, at);
        var (lower, upper) = (at(Support.Lower), at(Support.Upper));
        return at(chosen.Support.Lower) == lower && at(chosen.Support.Upper) == upper
            ? chosen.DrawFree(random, at)
            : Support.FreeOf(chosen.Draw(random, at), lower, upper);
    }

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

        var isDiscrete = Array.TrueForAll(components, each => each.Support.IsDiscrete);
        if (!isDiscrete && Array.Find(components, each => each.Support.IsDiscrete && !IsPoints(each)) is { } counts)
        {
            throw Mistake.Of(
                $"A mixture cannot hold {counts.Name} beside a density. Only PointMass and Bernoulli go with one.");
        }

        return components.Select(component => component.Support).Aggregate((a, b) => new(
            a.HasLower && b.HasLower ? Min(a.Lower, b.Lower) : double.NegativeInfinity,
            a.HasUpper && b.HasUpper ? Max(a.Upper, b.Upper) : double.PositiveInfinity,
            a.IsOpen && b.IsOpen,
            isDiscrete));
    }

    // Beside a density, counts at large are a slip: whether an amount is a whole number would decide its likelihood.
    private static bool IsPoints(Distribution counts) => counts is Mixture mixture
        ? Array.TrueForAll(mixture.Components, IsPoints)
        : counts is PointMass || (counts.Support.Lower.Is(0) && counts.Support.Upper.Is(1));

    private Distribution Chosen(RandomSource random, Func<Real, double> at) =>
        components[Variates.Category(random, logWeights.Elements, at)];

    // Beside a density most values come from one component alone, and a value that none can give is known to be so.
    private Real Mixed(Func<Distribution, Real> logOf)
    {
        var terms = new List<Real>(components.Length);
        for (var k = 0; k < components.Length; k++)
        {
            if (logOf(components[k]) is var log && !(log.Is(double.NegativeInfinity) && HasMasses))
            {
                terms.Add(logWeights[k] + log);
            }
        }

        return LogSumExp(Vector.Of([.. terms]));
    }
}
