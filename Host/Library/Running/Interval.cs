namespace Poise.Hosting;

/// <summary>An estimate with its confidence interval, whose ends are NaN with one replication.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The interval's lower end.</param>
/// <param name="Upper">The interval's upper end.</param>
public readonly record struct Interval(double Value, double Lower, double Upper);
