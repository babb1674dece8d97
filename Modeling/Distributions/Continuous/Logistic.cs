namespace Poise.Modeling.Distributions;

internal sealed class Logistic(Real location, Real scale)
    : Distribution(
        nameof(Logistic),
        Support.Line,
        new(location, "location", Domain.Any),
        new(scale, "scale", Domain.Positive))
{
    internal override Real Mean => Location;

    internal override (Real Location, Real Scale)? Spread => (Location, Scale);

    private Real Location => Arguments[0];

    private Real Scale => Arguments[1];

    internal override Real Density(Real x)
    {
        var distance = Abs(x - Location) * (1 / Scale);
        return -distance - (2 * Log1pExp(-distance)) - Log(Scale);
    }

    internal override Real Tail(Real x, bool upper) => LogInverseLogit((upper ? Location - x : x - Location) / Scale);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor)
    {
        // The part above z is z / (1 + eᶻ) + log(1 + e⁻ᶻ), which from here on is (z + 1)·e⁻ᶻ to rounding.
        const double Far = 40;
        static Real LogPart(Real z) => Where(z > Far, Log1p(z) - z, Log((z * InverseLogit(-z)) + Log1pExp(-z)));
        return PartBySymmetry(LogPart, from, to, logDivisor);
    }

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        at(Location) + (at(Scale) * Math.Log(random.NextExponential() / random.NextExponential()));
}
