using MathNet.Numerics;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class Cauchy(Real location, Real scale)
    : Distribution(
        nameof(Cauchy),
        Support.Line,
        new(location, "location", Domain.Any),
        new(scale, "scale", Domain.Positive))
{
    internal override (Real Location, Real Scale)? Spread => (Location, Scale);

    private Real Location => Arguments[0];

    private Real Scale => Arguments[1];

    /// <summary>The standard form's part of the mean above a score, less an infinite constant.</summary>
    public static Real PartAbove(Real z) => Log1p(Square(z)) / (-2 * Math.PI);

    internal override Real Density(Real x) =>
        -Constants.LnPi - Log(Scale) - Log1p(Algebra.Apply(Op.SquaredScore, x, Location, 1 / Scale));

    internal override Real Tail(Real x, bool upper)
    {
        var z = (upper ? Location - x : x - Location) / Scale;
        var beyond = Atan(1 / Abs(z)) / Math.PI;
        return Where(Abs(z) < 1, Log(0.5 + (Atan(z) / Math.PI)), Where(z < 0, Log(beyond), Log1m(beyond)));
    }

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        PartByScore(z => IsInfinite(z) ? double.NaN : PartAbove(z) * Exp(-logDivisor), from, to, logDivisor);

    internal override double Draw(RandomSource random, Func<Real, double> at) =>
        at(Location) + (at(Scale) * double.TanPi(random.NextUniform() - 0.5));
}
