namespace Poise.Modeling.Distributions;

/// <summary>
/// A mixture of scalar distributions with a weight for each row. Its arguments' types are those of one mixture for all
/// rows, so it has that type too, and gives up its rows wherever a vector's distribution is wanted.
/// </summary>
internal sealed class ByRow(VectorDistribution rows) : Distribution(nameof(Mixture), Support.Line)
{
    internal override VectorDistribution Rows => rows;

    internal override Real Mean => throw NotScalar();

    internal override Real Density(Real x) => throw NotScalar();

    internal override Real Tail(Real x, bool upper) => throw NotScalar();

    internal override Distribution Within(Real lower, Real upper) => new ByRow(rows.Truncated(lower, upper));

    internal override Distribution Clamped(Real lower, Real upper) => new ByRow(rows.Censored(lower, upper));

    internal override double Draw(RandomSource random, Func<Real, double> at) => throw NotScalar();

    internal override string Describe(Func<Real, string> words) => $"{Name}(…)";

    private InputException NotScalar() => Mistake.Of(
        $"The mixture has a weight for each of {rows.Length} rows, so it cannot give a single value.");
}
