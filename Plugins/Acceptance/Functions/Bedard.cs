using MathNet.Numerics;
using static Poise.Numerics.StandardNormal;

namespace Poise.Plugins.Acceptance.Functions;

[AcceptanceFunction("bedard", Description = "Φ((b − h/2)/√h) + z·Φ((−b − h/2)/√h) with b = log z: "
    + "Metropolis's rule blurred by a normal of variance h.")]
internal sealed class Bedard : IAcceptanceFunction
{
    [Option("The variance of the blur.", Above = 0)]
    public double H { get; init; } = 1;

    // Computed for |b| and carried to negative b by balance.
    public double Probability(double logRatio)
    {
        var size = Math.Abs(logRatio);
        double first = (size - (H / 2)) / Math.Sqrt(H), second = (size + (H / 2)) / Math.Sqrt(H);

        // In the far tail z·Φ(−second) is φ(first) times Mills's ratio at second, so z is never formed.
        var tail = second < Tail
            ? Math.Exp(size) * Cdf(-second)
            : Math.Exp(-first * first / 2) / Constants.Sqrt2Pi * MillsRatio(second);
        return Math.Exp(Math.Min(0, logRatio)) * Math.Min(1, Cdf(first) + tail);
    }
}
