using Poise.Convergence.Simulation;
using Poise.Modeling;

namespace Poise.Convergence.Kinds;

/// <summary>A kind of model, which simulates its own data.</summary>
internal sealed record Kind(string Name, string Half, Func<Study, LambdaModel> Simulate)
{
    public const string Develop = "develop", HeldOut = "held-out";

    /// <summary>
    /// In pairs of like difficulty. Change the sampler on the evidence of the first of each, and the second shows
    /// whether the change is general.
    /// </summary>
    public static IReadOnlyList<Kind> All { get; } =
    [
        new("centred-intercepts", Develop, VaryingIntercepts.Centred),
        new("noncentred-intercepts", HeldOut, VaryingIntercepts.NonCentred),
        new("noncentred-slopes", Develop, VaryingSlopes.NonCentred),
        new("centred-slopes", HeldOut, VaryingSlopes.Centred),
        new("nested", Develop, TwoGroupings.Nested),
        new("crossed", HeldOut, TwoGroupings.Crossed),
        new("row-counts", Develop, RowEffects.Counts),
        new("row-estimates", HeldOut, RowEffects.Estimates),
        new("local-level", Develop, CentredStates.LocalLevel),
        new("noisy-autoregression", HeldOut, CentredStates.Autoregression),
        new("wandering-counts", Develop, NonCentredStates.Counts),
        new("volatility", HeldOut, NonCentredStates.Volatility),
        new("hinge-spline", Develop, Splines.Hinges),
        new("cubic-spline", HeldOut, Splines.Cubic),
        new("dose-response", Develop, Curves.DoseResponse),
        new("growth", HeldOut, Curves.Growth),
        new("two-normals", Develop, Mixtures.Two),
        new("three-normals", HeldOut, Mixtures.Three),
        new("measured-factor", Develop, Factors.Measurements),
        new("count-factor", HeldOut, Factors.Counts),
        new("weibull-survival", Develop, Survival.WeibullTimes),
        new("lognormal-survival", HeldOut, Survival.LogNormalTimes),
    ];
}
