using Poise;

namespace DroppedIn;

/// <summary>Barker's rule as a stranger would write it.</summary>
[AcceptanceFunction("plain-barker")]
public sealed class PlainBarker : IAcceptanceFunction
{
    /// <inheritdoc/>
    public double Probability(double logRatio) => 1 / (1 + Math.Exp(-logRatio));
}
