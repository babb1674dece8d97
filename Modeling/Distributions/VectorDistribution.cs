namespace Poise.Modeling;

/// <summary>
/// Independent distributions, one for each element of the vectors among their arguments. A scalar distribution
/// converts to one that repeats itself to any length.
/// </summary>
public sealed class VectorDistribution
{
    private readonly Func<int, Distribution> _element;

    internal VectorDistribution(Vector shape, Func<int, Distribution> element) => (Shape, _element) = (shape, element);

    /// <summary>The number of elements.</summary>
    public int Length => Shape.Length;

    /// <summary>A vector with the same length and names.</summary>
    internal Vector Shape { get; }

    internal Extent Extent => Shape.Extent ?? Length;

    /// <summary>One element's distribution.</summary>
    public Distribution this[int index] => At(Mistake.Index(index, Length));

    /// <summary>The same distribution for every element.</summary>
    public static implicit operator VectorDistribution(Distribution distribution) =>
        distribution.Rows ?? new(0, _ => distribution);

    /// <summary>Each element's log density.</summary>
    public Vector LogDensity(Vector x) => Vector.Build(i => At(i).LogDensity(x.At(i)), Shape, x);

    /// <inheritdoc cref="Distribution.LogCdf(Real)"/>
    public Vector LogCdf(Vector x) => Vector.Build(i => At(i).LogCdf(x.At(i)), Shape, x);

    /// <inheritdoc cref="Distribution.LogSurvival(Real)"/>
    public Vector LogSurvival(Vector x) => Vector.Build(i => At(i).LogSurvival(x.At(i)), Shape, x);

    /// <inheritdoc cref="Distribution.Truncated(Real?, Real?)"/>
    public VectorDistribution Truncated(Vector? lower = null, Vector? upper = null) =>
        With((each, a, b) => each.Truncated(a, b), lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);

    /// <inheritdoc cref="Distribution.Censored(Real?, Real?)"/>
    public VectorDistribution Censored(Vector? lower = null, Vector? upper = null) =>
        With((each, a, b) => each.Censored(a, b), lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);

    /// <inheritdoc cref="Distribution.RightCensored(Real)"/>
    public VectorDistribution RightCensored(Vector flags) =>
        With((each, flag, _) => each.RightCensored(flag), Ledger.MayLack(flags), 0);

    /// <inheritdoc cref="Distribution.LeftCensored(Real)"/>
    public VectorDistribution LeftCensored(Vector flags) =>
        With((each, flag, _) => each.LeftCensored(flag), Ledger.MayLack(flags), 0);

    internal static VectorDistribution Of(Func<Real, Distribution> family, Vector a) =>
        Of((x, _, _) => family(x), a, 0, 0);

    internal static VectorDistribution Of(Func<Real, Real, Distribution> family, Vector a, Vector b) =>
        Of((x, y, _) => family(x, y), a, b, 0);

    internal static VectorDistribution Of(Func<Real, Real, Real, Distribution> family, Vector a, Vector b, Vector c)
    {
        (a, b, c) = (a.Copy(), b.Copy(), c.Copy());
        return new(Vector.Build(_ => 0, a, b, c), i => family(a.At(i), b.At(i), c.At(i)));
    }

    /// <summary>An element, where a scalar has every index. It is made, and checked, each time.</summary>
    internal Distribution At(int index) => _element(index);

    private VectorDistribution With(Func<Distribution, Real, Real, Distribution> change, Vector a, Vector b)
    {
        (a, b) = (a.Copy(), b.Copy());
        return new(Vector.Build(_ => 0, Shape, a, b), i => change(At(i), a.At(i), b.At(i)));
    }
}
