namespace Poise.Tuning;

/// <summary>min(1, z), which no rule exceeds. It is also how a surrogate screens a move.</summary>
internal sealed class Envelope : IAcceptanceFunction
{
    public double Probability(double logRatio) => Math.Exp(Math.Min(0, logRatio));
}
