namespace Poise.Modeling.Distributions;

internal sealed class LogNormal(Real location, Real scale)
    : Distribution(
        nameof(LogNormal),
        Support.Positive,
        new(location, "location", Domain.Any),
        new(scale, "scale", Domain.Positive))
{
    internal override Real Mean => Exp(Location + (0.5 * Square(Scale)));

    internal override (Real Location, Real Scale)? Spread => (Location, Scale);

    private Real Location => Arguments[0];

    private Real Scale => Arguments[1];

    internal override Real Density(Real x) => new Normal(Location, Scale).Density(Log(x)) - Log(x);

    internal override Real Tail(Real x, bool upper) => new Normal(Location, Scale).Tail(Log(x), upper);

    internal override Real PartOfMean(Real from, Real to, Real logDivisor)
    {
        var logMean = Location + (0.5 * Square(Scale));
        return Exp(logMean + new LogNormal(Location + Square(Scale), Scale).LogChance(from, to) - logDivisor);
    }

    internal override double DrawFree(RandomSource random, Func<Real, double> at) =>
        at(Location) + (at(Scale) * random.NextNormal());

    internal override double Draw(RandomSource random, Func<Real, double> at) => Math.Exp(DrawFree(random, at));
}
