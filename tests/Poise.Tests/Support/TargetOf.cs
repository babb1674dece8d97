namespace Poise.Tests.Support;

internal delegate double WithGradient(ReadOnlySpan<double> point, Span<double> gradient);

/// <summary>A target with a gradient, from one function. It counts its calls.</summary>
internal sealed class TargetOf(IReadOnlyList<Parameter> parameters, WithGradient logDensity) : IGradientTarget
{
    private long _calls;

    public IReadOnlyList<Parameter> Parameters => parameters;

    public long Calls => _calls;

    /// <summary>The same target for a proposal, with or without its gradient.</summary>
    public PluginChoice Choice(bool showsGradient = true) =>
        showsGradient ? PluginChoice.Of(this) : new LambdaTarget(parameters, LogDensity);

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, stackalloc double[point.Length]);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        Interlocked.Increment(ref _calls);
        return logDensity(point, gradient);
    }
}
