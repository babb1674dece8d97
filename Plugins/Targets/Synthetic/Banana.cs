namespace Poise.Plugins.Targets.Synthetic;

[Target("banana", Description = "A bent normal: x[1] ~ N(0, sd²), and x[2] ~ N(curvature·(x[1]² − sd²), 1).")]
internal sealed class Banana : IGradientTarget, IExactTarget
{
    [Option("How sharply it bends.")]
    public double Curvature { get; init; } = 0.03;

    [Option("The standard deviation of x[1].", Above = 0)]
    public double Sd { get; init; } = 10;

    public IReadOnlyList<Parameter> Parameters { get; } = Parameter.Vector("x", 2);

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, [0, 0]);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        double along = point[0] / Sd, across = point[1] - Ridge(point[0]);
        (gradient[0], gradient[1]) = ((2 * Curvature * point[0] * across) - (along / Sd), -across);
        return -((along * along) + (across * across)) / 2;
    }

    public void Draw(RandomSource random, Span<double> point)
    {
        point[0] = Sd * random.NextNormal();
        point[1] = Ridge(point[0]) + random.NextNormal();
    }

    private double Ridge(double x) => Curvature * ((x * x) - (Sd * Sd));
}
