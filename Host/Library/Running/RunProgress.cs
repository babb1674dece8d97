namespace Poise.Hosting;

/// <summary>How far a run has come.</summary>
/// <param name="Stage">What it is doing, in a word or two for display.</param>
/// <param name="Fraction">The share of the steps that is done, from 0 to 1. A stopping rule can add steps.</param>
/// <param name="Remaining">An estimate of the time that the remaining steps will take, once there is one.</param>
public readonly record struct RunProgress(string Stage, double Fraction, TimeSpan? Remaining);
