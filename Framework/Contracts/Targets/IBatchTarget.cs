namespace Poise;

/// <summary>
/// A target that evaluates several points faster than one at a time. Sweeps have a point for each scale.
/// </summary>
public interface IBatchTarget : IDensityTarget
{
    /// <summary>
    /// Writes the log density of each point. A point's value must not depend on the others in the batch.
    /// </summary>
    /// <param name="points">The points, one after another; point i starts at <c>i * stride</c>.</param>
    /// <param name="stride">The distance between points, at least the dimension.</param>
    /// <param name="logDensities">One element for each point.</param>
    void LogDensities(ReadOnlySpan<double> points, int stride, Span<double> logDensities);
}
