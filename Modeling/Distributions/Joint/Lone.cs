namespace Poise.Modeling.Distributions;

/// <summary>A scalar distribution as that of a vector of one, so that all parameters are handled alike.</summary>
internal sealed class Lone : JointDistribution
{
    private static readonly Extent One = 1;

    private readonly Distribution _scalar;

    public Lone(Distribution scalar)
        : base(One) => (_scalar, IsValid) = (scalar, scalar.IsValid);

    internal override bool IsProper => _scalar.IsProper;

    public bool HasBound => _scalar.Support.HasLower || _scalar.Support.HasUpper;

    /// <summary>Refuses what cannot be a parameter's prior.</summary>
    public static Distribution Continuous(Distribution prior) =>
        prior.Support.IsDiscrete || prior.HasMasses || prior is Flagged
            ? throw Mistake.Of($"A prior must be continuous, and {prior.Name} is not. Sum it out with LogSumExp.")
            : prior;

    internal override Real Density(Vector x) => _scalar.Density(x[0]);

    internal override Real[] Constrain(Real[] free, out Real logJacobian) =>
        [_scalar.Support.Constrain(free[0], out logJacobian)];

    internal override (Real Location, Real Scale)[] Spreads(Real[] free) => _scalar.Spread is { } own ? [own] : [];

    internal override void Unconstrain(ReadOnlySpan<double> values, Func<Real, double> at, Span<double> free) =>
        free[0] = Support.Unconstrain(values[0], at(_scalar.Support.Lower), at(_scalar.Support.Upper));

    internal override void Draw(RandomSource random, Func<Real, double> at, Span<double> values)
    {
        // A draw may round to its bound, where there is no free coordinate.
        var lower = Math.BitIncrement(at(_scalar.Support.Lower));
        var upper = Math.BitDecrement(at(_scalar.Support.Upper));
        values[0] = Math.Min(Math.Max(_scalar.Draw(random, at), lower), upper);
    }

    internal override void DrawFree(RandomSource random, Func<Real, double> at, Span<double> free) =>
        free[0] = _scalar.DrawFree(random, at);

    internal override string Describe(Func<Real, string> words) => _scalar.Describe(words);
}
