namespace Poise;

/// <summary>A target with a gradient, which gradient proposals need.</summary>
public interface IGradientTarget : IDensityTarget
{
    /// <summary>Returns the log density and overwrites <paramref name="gradient"/> with its gradient.</summary>
    double LogDensity(ReadOnlySpan<double> point, Span<double> gradient);
}
