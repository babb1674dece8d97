using Poise.Modeling.Distributions;

namespace Poise.Modeling;

/// <summary>The distribution of a correlation matrix, or of its Cholesky factor.</summary>
public sealed class CorrelationDistribution
{
    internal CorrelationDistribution(Lkj elements) => Elements = elements;

    internal Lkj Elements { get; }

    /// <summary>The log density of the elements below the diagonal, with all constants.</summary>
    public Real LogDensity(Matrix x) => Elements.LogDensity(Elements.Pack(x));
}
