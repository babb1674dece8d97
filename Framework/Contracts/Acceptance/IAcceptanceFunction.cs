namespace Poise;

/// <summary>A balancing function g, with values in [0, 1] and g(z) = z·g(1/z).</summary>
public interface IAcceptanceFunction : IAcceptanceRule
{
    /// <summary>The probability g(z) of accepting a move.</summary>
    /// <param name="logRatio">
    /// log z, the log of the Metropolis–Hastings ratio. It may be infinite, and is never NaN.
    /// </param>
    double Probability(double logRatio);
}
