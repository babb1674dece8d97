namespace Poise;

/// <summary>How far a chain has come.</summary>
public enum ChainStage
{
    /// <summary>Early warm-up: it may be far from the bulk, and the covariance far from right.</summary>
    Arriving,

    /// <summary>The rest of warm-up.</summary>
    Tuning,

    /// <summary>Its draws count, so nothing may adapt any more.</summary>
    Sampling,
}
