using Poise.Modeling;

namespace Poise.Convergence.Simulation;

/// <summary>A parameter: its true value for the simulation, and its declaration for the model.</summary>
internal sealed record Unknown(double Value, Func<Real> Sample);
