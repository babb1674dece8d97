namespace Poise.Plugins.Regression.FastDensities;

/// <summary>The log posterior of a regression without group terms or weights, written out by hand.</summary>
internal interface IFastDensity
{
    /// <param name="point">The coefficients, and then the family's parameters.</param>
    /// <param name="gradient">Overwritten. An empty one asks for the density alone.</param>
    double LogDensity(ReadOnlySpan<double> point, Span<double> gradient);
}
