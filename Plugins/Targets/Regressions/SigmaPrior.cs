namespace Poise.Plugins.Targets.Regressions;

internal enum SigmaFamily
{
    HalfCauchy,
    HalfNormal,
    Flat,
}

/// <summary>The prior of a residual standard deviation.</summary>
internal sealed class SigmaPrior
{
    [Option("The family.", Shorthand = true)]
    public SigmaFamily Type { get; init; }

    [Option("Its scale, in the response's units.", Above = 0)]
    public double Scale { get; init; } = 2.5;

    public double LogDensity(double sigma, out double slope)
    {
        var ratio = sigma / Scale;
        (var logDensity, slope) = Type switch
        {
            SigmaFamily.HalfCauchy => (-Math.Log(1 + (ratio * ratio)), -2 * ratio / (1 + (ratio * ratio)) / Scale),
            SigmaFamily.HalfNormal => (-ratio * ratio / 2, -ratio / Scale),
            _ => (0, 0),
        };
        return logDensity;
    }
}
