namespace Poise.Tuning.Records;

/// <summary>The scale at a step of warm-up, and the acceptance rate since the point before.</summary>
internal readonly record struct TuningPoint(long Step, double Scale, double AcceptanceRate);
