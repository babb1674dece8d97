using Poise;

namespace Plugin;

// All chains share one instance, so its methods must not change it. Without a gradient, implement IDensityTarget.
[Target("my-plugin", Description = "The posterior of a Poisson rate under a flat prior.")]
public sealed class Model : IGradientTarget
{
    [Option("The number of events seen in one unit of time.", Minimum = 0)]
    public int Events { get; init; } = 7;

    public IReadOnlyList<Parameter> Parameters { get; } = [new("rate") { Lower = 0 }];

    public double LogDensity(ReadOnlySpan<double> point) => (Events * Math.Log(point[0])) - point[0];

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        gradient[0] = (Events / point[0]) - 1;
        return LogDensity(point);
    }
}
