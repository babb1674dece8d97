using Poise.Modeling.Definitions;

namespace Poise.Modeling.Centring;

/// <summary>
/// An effect x = m + s·z, where z has a fixed distribution. It was written centred, with x as its coordinate, or not,
/// with a multiple of z.
/// </summary>
/// <param name="Spread">Its coordinate's prior.</param>
/// <param name="Location">m.</param>
/// <param name="Factor">s, over <see cref="Unit"/>.</param>
/// <param name="Value">x; a constant where the graph has no one node for it.</param>
internal sealed record Effect(Unknowns.Spread Spread, Real Location, Real Factor, Real Value)
{
    public int Coordinate => Spread.Input.Graph![Spread.Input.Node].A;

    public bool IsCentred => Value.Equals(Spread.Input);

    /// <summary>The coordinate over z, where it is not centred.</summary>
    public double Unit => IsCentred ? 1 : Spread.Scale.Number;

    /// <summary>The latest earlier effect that m depends on, if s depends on none; else −1.</summary>
    public int Parent { get; set; } = -1;

    /// <summary>Whether neither m nor s depends on any effect.</summary>
    public bool IsOutermost { get; set; }

    /// <summary>All the observations of it, if they are few, normal, and of no other effect. Otherwise null.</summary>
    public Reading[]? Readings { get; set; }

    /// <summary>Whether the precision that those give it depends on parameters.</summary>
    public bool IsReadVariously => Readings?.Any(one => !one.Precision.IsConstant || !one.Slope.IsConstant) == true;

    /// <summary>s, where <paramref name="at"/> gives the definition's expressions.</summary>
    public Real Scale(Func<Real, Real> at) => Unit == 1 ? at(Factor) : Unit * at(Factor);
}

/// <summary>An observation with the mean Slope·x + Rest and the standard deviation 1/Precision.</summary>
internal sealed record Reading(Real Observed, Real Slope, Real Rest, Real Precision)
{
    public Real[] Parts => [Observed, Slope, Rest, Precision];
}
