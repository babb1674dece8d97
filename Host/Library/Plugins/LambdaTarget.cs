namespace Poise.Hosting;

/// <summary>A target whose log density is a lambda.</summary>
public sealed class LambdaTarget : IDensityTarget
{
    private readonly Func<ReadOnlySpan<double>, double> _logDensity;
    private readonly Action<ReadOnlySpan<double>, Span<double>>? _gradient;

    /// <summary>A target without a gradient.</summary>
    /// <param name="parameters">The parameters: plain names, or with bounds.</param>
    /// <param name="logDensity">The log density up to a constant. Several threads call it at once.</param>
    public LambdaTarget(IReadOnlyList<Parameter> parameters, Func<ReadOnlySpan<double>, double> logDensity) =>
        (Parameters, _logDensity) = (parameters, logDensity);

    /// <summary>A target that gradient proposals, such as <c>nuts</c>, can sample.</summary>
    /// <param name="parameters">The parameters: plain names, or with bounds.</param>
    /// <param name="logDensity">The log density up to a constant. Several threads call it at once.</param>
    /// <param name="gradient">Overwrites its second argument with the log density's gradient at its first.</param>
    public LambdaTarget(
        IReadOnlyList<Parameter> parameters,
        Func<ReadOnlySpan<double>, double> logDensity,
        Action<ReadOnlySpan<double>, Span<double>> gradient)
        : this(parameters, logDensity) => _gradient = gradient;

    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters { get; }

    /// <inheritdoc/>
    public double LogDensity(ReadOnlySpan<double> point) => _logDensity(point);

    /// <summary>What a run samples. A capability is an interface, which only one with a gradient may have.</summary>
    internal IDensityTarget Sampled() => _gradient is null ? this : new LambdaGradientTarget(this, _gradient);

    private sealed class LambdaGradientTarget(LambdaTarget target, Action<ReadOnlySpan<double>, Span<double>> write)
        : IGradientTarget
    {
        public IReadOnlyList<Parameter> Parameters => target.Parameters;

        public double LogDensity(ReadOnlySpan<double> point) => target.LogDensity(point);

        public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
        {
            write(point, gradient);
            return target.LogDensity(point);
        }
    }
}
