namespace Poise.Hosting;

/// <summary>A target whose log density is a lambda.</summary>
/// <param name="parameters">The parameters: plain names, or with bounds.</param>
/// <param name="logDensity">The log density up to a constant. Several threads call it at once.</param>
public sealed class LambdaTarget(IReadOnlyList<Parameter> parameters, Func<ReadOnlySpan<double>, double> logDensity) : IDensityTarget
{
    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters => parameters;

    /// <inheritdoc/>
    public double LogDensity(ReadOnlySpan<double> point) => logDensity(point);
}
