namespace Poise.Spaces;

/// <summary>What a chain weighs a point by.</summary>
internal enum Weight
{
    Density,

    /// <summary>An unbiased estimate of the density, which a chain must keep for as long as it stays there.</summary>
    Estimate,

    /// <summary>A bound on the density. A coin makes up the rest.</summary>
    Bound,
}

internal static class Weights
{
    /// <summary>The most that a target tells of a point without a coin.</summary>
    public static Weight Of(ITarget target) => target switch
    {
        IDensityTarget => Weight.Density,
        INoisyTarget { CanEstimate: true } => Weight.Estimate,
        _ => Weight.Bound,
    };
}
