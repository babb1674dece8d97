using MathNet.Numerics;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class Normal(Real location, Real scale)
    : Distribution(
        nameof(Normal),
        Support.Line,
        new(location, "mean", Domain.Any),
        new(scale, "standard deviation", Domain.Positive))
{
    internal override Real Mean => Location;

    internal override (Real Location, Real Scale)? Spread => (Location, Scale);

    private Real Location => Arguments[0];

    private Real Scale => Arguments[1];

    internal override Real Density(Real x) =>
        (-0.5 * Algebra.Apply(Op.SquaredScore, x, Location, 1 / Scale)) + (-Constants.LogSqrt2Pi - Log(Scale));

    internal override Real Tail(Real x, bool upper) =>
        Algebra.Apply(Op.NormalLogCdf, (upper ? Location - x : x - Location) / Scale);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartBySymmetry(z => (-0.5 * Square(z)) - Constants.LogSqrt2Pi, from, to, logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        at(Location) + (at(Scale) * random.NextNormal());
}
