namespace Poise.Plugins.Regression.Priors;

/// <summary>The prior of a positive parameter.</summary>
internal interface IScalePrior
{
    /// <summary>A typical value.</summary>
    double Scale { get; }

    string Words { get; }

    /// <summary>Up to a constant, with its derivative.</summary>
    double LogDensity(double value, out double slope);
}
