using MathNet.Numerics;

namespace Poise.Modeling.Distributions;

internal sealed class Laplace(Real location, Real scale)
    : Distribution(
        nameof(Laplace),
        Support.Line,
        new(location, "location", Domain.Any),
        new(scale, "scale", Domain.Positive))
{
    internal override Real Mean => Location;

    internal override (Real Location, Real Scale)? Spread => (Location, Scale);

    private Real Location => Arguments[0];

    private Real Scale => Arguments[1];

    internal override Real Density(Real x) => -Constants.Ln2 - Log(Scale) - (Abs(x - Location) * (1 / Scale));

    internal override Real Tail(Real x, bool upper)
    {
        var z = (upper ? Location - x : x - Location) / Scale;
        return Where(z < 0, z - Constants.Ln2, Log1mExp(-z - Constants.Ln2));
    }

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySymmetry(z => Log1p(z) - z - Constants.Ln2, from, to, logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        at(Location) + (at(Scale) * (random.NextExponential() - random.NextExponential()));
}
