namespace Poise.Plugins.Regression.Priors;

/// <summary>An exponential distribution, by its mean.</summary>
internal sealed record ExponentialPrior(double Scale) : IScalePrior
{
    public string Words => $"exponential with mean {Phrases.Rough(Scale)}";

    public double LogDensity(double value, out double slope)
    {
        slope = -1 / Scale;
        return -value / Scale;
    }
}
