namespace Poise.Hosting;

/// <summary>A measure averaged over replications.</summary>
/// <param name="Value">The estimate; NaN when there is none.</param>
/// <param name="StandardError">Its standard error; NaN with one replication.</param>
public readonly record struct Estimate(double Value, double StandardError);
