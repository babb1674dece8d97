using MathNet.Numerics;

namespace Poise.Modeling.Distributions;

/// <summary>The size of a number from a distribution that is symmetric about 0.</summary>
internal sealed class PositiveHalf : Distribution
{
    private readonly Distribution _whole;

    public PositiveHalf(Distribution whole)
        : base("Half" + whole.Name, Support.NonNegative) => (_whole, IsValid) = (whole, whole.IsValid);

    internal override Real Mean => _whole switch
    {
        Normal => 2 * Square(Scale) * Exp(_whole.Density(0)),
        StudentT =>
            Where(Degrees > 1, 2 * Square(Scale) * Exp(_whole.Density(0)) * Degrees / (Degrees - 1), double.NaN),
        _ => double.NaN,
    };

    private Real Scale => _whole.Arguments[^1];

    private Real Degrees => _whole.Arguments[0];

    internal override Real Density(Real x) => _whole.Density(x) + Constants.Ln2;

    internal override Real Tail(Real x, bool upper)
    {
        const double NearZero = 1e-5;
        var beyond = _whole.Tail(x, upper: true) + Constants.Ln2;

        // Near 0 the difference from 1 has no digits left, and the density is all but flat.
        return upper ? beyond : Where(x < NearZero * Scale, Log(x) + Density(0), Log1mExp(beyond));
    }

    internal override Real PartOfMean(Real from, Real to, Real logDivisor) =>
        Where(to > 0, _whole.PartOfMean(Max(from, 0), to, logDivisor - Constants.Ln2), 0);

    internal override double Draw(RandomSource random, Func<Real, double> at) => Math.Abs(_whole.Draw(random, at));

    internal override Distribution Known(Func<Real, double> at) => new PositiveHalf(_whole.Known(at));

    internal override string Describe(Func<Real, string> words) =>
        _whole is StudentT ? $"{Name}({words(Degrees)}, {words(Scale)})" : $"{Name}({words(Scale)})";
}
