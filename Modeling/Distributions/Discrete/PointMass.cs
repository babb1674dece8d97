namespace Poise.Modeling.Distributions;

internal sealed class PointMass(Real count)
    : Distribution(nameof(PointMass), new(count, count, IsDiscrete: true), new Argument(count, "value", Domain.Count))
{
    internal override Real Mean => Arguments[0];

    internal override Real Density(Real x) => 0;

    internal override double Draw(RandomSource random, Func<Real, double> at) => Mean.Number;
}
