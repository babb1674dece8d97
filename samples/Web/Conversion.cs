using Poise;

namespace SampleWeb;

internal sealed record Visits(int Total, int Sales);

/// <summary>A model whose data come from the app's own services.</summary>
internal sealed class Conversion(Visits visits) : IDensityTarget
{
    public IReadOnlyList<Parameter> Parameters { get; } = [new("rate") { Lower = 0, Upper = 1 }];

    public double LogDensity(ReadOnlySpan<double> point) => (visits.Sales * Math.Log(point[0])) + ((visits.Total - visits.Sales) * Math.Log(1 - point[0]));
}
