namespace Poise.Plugins.Regression.Priors;

internal enum SigmaFamily
{
    HalfCauchy,
    HalfNormal,
    Flat,
}

/// <summary>The prior of a residual standard deviation.</summary>
internal sealed class SigmaPrior : IScalePrior
{
    [Option("The family.", Shorthand = true)]
    public SigmaFamily Type { get; init; }

    [Option("Its scale, in the response's units.", Above = 0)]
    public double Scale { get; init; } = 2.5;

    public string Words => Type switch
    {
        SigmaFamily.HalfCauchy => $"half-Cauchy({Phrases.Exact(Scale)})",
        SigmaFamily.HalfNormal => $"half-normal({Phrases.Exact(Scale)})",
        _ => "flat",
    };

    public double LogDensity(double value, out double slope)
    {
        var ratio = value / Scale;
        (var logDensity, slope) = Type switch
        {
            SigmaFamily.HalfCauchy => (-Math.Log(1 + (ratio * ratio)), -2 * ratio / (1 + (ratio * ratio)) / Scale),
            SigmaFamily.HalfNormal => (-ratio * ratio / 2, -ratio / Scale),
            _ => (0, 0),
        };
        return logDensity;
    }
}
