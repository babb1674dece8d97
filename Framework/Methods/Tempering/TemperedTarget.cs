using Poise.Numerics;
using Poise.Spaces;

namespace Poise.Methods.Tempering;

/// <summary>The density target^β·reference^(1 − β) of one rung.</summary>
internal sealed class TemperedTarget(TargetView view, Reference reference)
    : InnerTarget(view.Space, Enumerable.Range(0, view.Dimension)), IGradientTarget
{
    private readonly double[] _gradient = new double[view.Dimension];

    // A chain mostly moves to the point that it evaluated last.
    private readonly double[] _last = [.. Enumerable.Repeat(double.NaN, view.Dimension)];
    private (double LogTarget, double LogReference) _lastParts;

    /// <summary>Above 0, and below 1.</summary>
    public double Beta { get; set; }

    public double Mix(double logTarget, double logReference) => (Beta * logTarget) + ((1 - Beta) * logReference);

    public (double LogTarget, double LogReference) Parts(ReadOnlySpan<double> point)
    {
        if (!point.SequenceEqual(_last))
        {
            _lastParts = (view.LogWeight(point), reference.LogDensity(point, gradient: []));
            point.CopyTo(_last);
        }

        return _lastParts;
    }

    public double LogDensity(ReadOnlySpan<double> point)
    {
        var (logTarget, logReference) = Parts(point);
        return Mix(logTarget, logReference);
    }

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var logDensity = Mix(view.LogDensity(point, gradient), reference.LogDensity(point, _gradient));
        gradient = gradient[.._gradient.Length];
        Elementwise.Scale(gradient, Beta);
        VectorMath.AddScaled(gradient, 1 - Beta, _gradient);
        return logDensity;
    }

    protected override ReadOnlySpan<double> Whole(ReadOnlySpan<double> point) => point;
}
