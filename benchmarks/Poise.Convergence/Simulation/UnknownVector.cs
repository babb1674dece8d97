using Poise.Modeling;

namespace Poise.Convergence.Simulation;

/// <summary>A vector of parameters: its true values for the simulation, and its declaration for the model.</summary>
internal sealed record UnknownVector(double[] Values, Func<Vector> Sample)
{
    public double this[int index] => Values[index];
}
