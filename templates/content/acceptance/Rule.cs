using Poise;

namespace Plugin;

// A valid g lies in [0, 1] and has g(z) = z·g(1/z). Any min(1, z)·w(|log z|) with w in [0, 1] does.
[AcceptanceFunction("my-plugin", Description = "Metropolis's rule, less eager for moves that change little.")]
public sealed class Rule : IAcceptanceFunction
{
    [Option("The share of moves with z = 1 that are rejected.", Minimum = 0, Below = 1)]
    public double Reluctance { get; init; } = 0.25;

    // Compute from logRatio, since z itself overflows.
    public double Probability(double logRatio) =>
        Math.Exp(Math.Min(0, logRatio)) * (1 - (Reluctance * Math.Exp(-Math.Abs(logRatio))));
}
