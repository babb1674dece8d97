namespace Poise.Modeling.Distributions;

internal sealed class PointMass(double value)
    : Distribution(
        nameof(PointMass),
        new(value, value, IsDiscrete: double.IsInteger(value)),
        new Argument(value, "value", Domain.Any))
{
    internal override Real Mean => value;

    internal override bool HasMasses => !Support.IsDiscrete;

    internal override Real Density(Real x) => 0;

    internal override ObservationKind KindOf(Real x) => ObservationKind.Probability;

    internal override Condition IsMass(Real x) => x == value;

    internal override Real Tail(Real x, bool upper) => Log(Where(x < value, upper ? 1 : 0, upper ? 0 : 1));

    internal override Real LogTailBefore(Real x, bool upper) => Log(Where(x <= value, upper ? 1 : 0, upper ? 0 : 1));

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        Where(from <= value & value <= to, Algebra.Times(value, Exp(-logDivisor)), 0);

    internal override double Draw(RandomSource random, Func<Real, double> at) => value;
}
