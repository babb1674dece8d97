using Poise;

namespace SamplePlugins;

[AcceptanceFunction("power-mean", Description = "z / (1 + z^p)^(1/p)")]
public sealed class PowerMean : IAcceptanceFunction
{
    [Option("Barker's rule at 1, nearing Metropolis's as it grows.", Above = 0)]
    public double P { get; init; } = 2;

    // Written in log z, so that nothing overflows.
    public double Probability(double logRatio) =>
        Math.Exp(Math.Min(0, logRatio)) / Math.Pow(1 + Math.Exp(-P * Math.Abs(logRatio)), 1 / P);
}
