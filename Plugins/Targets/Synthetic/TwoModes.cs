namespace Poise.Plugins.Targets.Synthetic;

/// <summary>(1 − weight)·N(0, I) + weight·N(m, sd²·I), with m on the diagonal.</summary>
[Target(
    "two-modes", Description = "A standard Gaussian and a second one far from it, which no ordinary chain crosses to.")]
internal sealed class TwoModes : IGradientTarget, IDerivingTarget
{
    [Option("The number of coordinates.", Minimum = 1, Maximum = TargetLimits.Dimension)]
    public int Dimension { get; init; } = 2;

    [Option("The distance between the modes.", Minimum = 0, Maximum = 1e6)]
    public double Distance { get; init; } = 20;

    [Option("The second mode's share of the mass.", Above = 0, Below = 1)]
    public double Weight { get; init; } = 0.3;

    [Option("The second mode's standard deviation.", Minimum = 1e-6, Maximum = 1e6)]
    public double Sd { get; init; } = 0.5;

    public IReadOnlyList<Parameter> Parameters => field ??= Parameter.Vector("x", Dimension);

    /// <summary>The chance that a point came from the second mode. Its mean is the weight.</summary>
    public IReadOnlyList<string> DerivedNames { get; } = ["second"];

    private double Offset => Distance / Math.Sqrt(Dimension);

    public double LogDensity(ReadOnlySpan<double> point) => Mix(point).LogDensity;

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var (logDensity, second) = Mix(point);
        for (var i = 0; i < point.Length; i++)
        {
            gradient[i] = -((1 - second) * point[i]) - (second * (point[i] - Offset) / (Sd * Sd));
        }

        return logDensity;
    }

    public void Derive(ReadOnlySpan<double> point, Span<double> derived) => derived[0] = Mix(point).Second;

    private (double LogDensity, double Second) Mix(ReadOnlySpan<double> point)
    {
        double near = 0, far = 0, offset = Offset;
        foreach (var value in point)
        {
            near += value * value;
            far += (value - offset) * (value - offset);
        }

        var first = Math.Log(1 - Weight) - (near / 2);
        var second = Math.Log(Weight) - (Dimension * Math.Log(Sd)) - (far / (2 * Sd * Sd));
        var logDensity = Math.Max(first, second) + Math.Log(1 + Math.Exp(-Math.Abs(first - second)));
        return (logDensity, Math.Exp(second - logDensity));
    }
}
