namespace Poise.Modeling;

/// <summary>The distribution of a vector whose elements are not independent.</summary>
public abstract class JointDistribution
{
    private protected JointDistribution(Extent extent) => Extent = extent;

    /// <summary>The number of elements.</summary>
    public int Length => Extent.Count;

    internal Extent Extent { get; }

    /// <summary>Whether the arguments are in their domains. Where they are not, the density is 0.</summary>
    internal Condition IsValid { get; private protected set; } = true;

    internal virtual bool IsProper => true;

    /// <summary>For each free coordinate, the element that it chiefly moves.</summary>
    internal virtual IEnumerable<int> Moved => Enumerable.Range(0, Length);

    /// <summary>Completes "its values are …".</summary>
    internal virtual string SupportInWords => "finite";

    /// <summary>The log density, with all constants. −∞ outside the support.</summary>
    public Real LogDensity(Vector x)
    {
        Mistake.RequireSame(Length, x.Length, "distribution and its value");
        return Where(Contains(x) & IsValid, Density(x), double.NegativeInfinity);
    }

    /// <summary>The distribution as a modeller writes it.</summary>
    public override string ToString() => Describe(value => value.ToString());

    internal virtual Condition Contains(Vector x) => true;

    /// <summary>An element's mean, or NaN where it is not known.</summary>
    internal virtual Real MeanOf(int element) => double.NaN;

    /// <summary>The log density at a value that is in the support, for valid arguments.</summary>
    internal abstract Real Density(Vector x);

    /// <summary>Maps free coordinates onto the support.</summary>
    internal abstract Real[] Constrain(Real[] free, out Real logJacobian);

    /// <summary>The values at free coordinates, and the log density of those coordinates.</summary>
    internal virtual Real[] Prior(Real[] free, out Real logDensity)
    {
        var values = Constrain(free, out var logJacobian);
        logDensity = Density(values) + logJacobian;
        return values;
    }

    /// <summary>Each free coordinate's location and scale given those before it, if it has such.</summary>
    internal virtual (Real Location, Real Scale)[] Spreads(Real[] free) => [];

    /// <summary>The inverse of <see cref="Constrain"/>. Values outside the support give a NaN.</summary>
    internal abstract void Unconstrain(ReadOnlySpan<double> values, Func<Real, double> at, Span<double> free);

    /// <summary>A draw, given the values of expressions.</summary>
    internal abstract void Draw(RandomSource random, Func<Real, double> at, Span<double> values);

    /// <summary>A draw's free coordinates, which can lie far beyond where its values round to a bound.</summary>
    internal virtual void DrawFree(RandomSource random, Func<Real, double> at, Span<double> free)
    {
        var values = new double[Length];
        Draw(random, at, values);
        Unconstrain(values, at, free);
    }

    internal abstract string Describe(Func<Real, string> words);

    private protected static string Describe(Vector vector, Func<Real, string> words) =>
        Mistake.List([.. vector.Select(words)]);
}
