using static Poise.Numerics.Elementary;

namespace Poise.Plugins.Acceptance.Functions;

[AcceptanceFunction("generalized-barker", Description = "z(z^r − 1) / (z^(r+1) − 1): Barker's rule at r = 1, "
    + "nearing Metropolis's as r grows.")]
internal sealed class GeneralizedBarker : IAcceptanceFunction
{
    [Option("The order; it need not be whole.", Minimum = 1)]
    public double R { get; init; } = 2;

    // With a = |log z|, g is min(1, z)·(1 − e^(−ra)) / (1 − e^(−(r+1)a)), in which nothing overflows.
    public double Probability(double logRatio)
    {
        var size = Math.Abs(logRatio);
        var fraction = (R + 1) * size < 1e-16 ? R / (R + 1) : Expm1(-R * size) / Expm1(-(R + 1) * size);
        return Math.Exp(Math.Min(0, logRatio)) * Math.Min(1, fraction);
    }
}
