namespace Poise;

/// <summary>How an acceptance function performs at one scale.</summary>
/// <param name="Scale">l, where a random walk's proposal variance is l²/d.</param>
/// <param name="AcceptanceRate">The fraction of moves accepted in stationarity.</param>
/// <param name="Speed">The limiting diffusion's speed; in d dimensions, the expected squared jump.</param>
public readonly record struct ScalingPoint(double Scale, double AcceptanceRate, double Speed);
