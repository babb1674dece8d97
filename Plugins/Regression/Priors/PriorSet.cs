namespace Poise.Plugins.Regression.Priors;

/// <summary>A regression's priors.</summary>
/// <param name="Coefficients">Of the coefficients.</param>
/// <param name="Scales">Of a family's parameter by its name, and of the size of group effects by their label.</param>
internal sealed record PriorSet(NormalPrior Coefficients, IReadOnlyDictionary<string, IScalePrior> Scales);
