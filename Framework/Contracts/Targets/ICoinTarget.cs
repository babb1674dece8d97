namespace Poise;

/// <summary>
/// A target known as π(x) = c(x)·p(x): a bound c that can be evaluated, and a coin that lands heads with probability p.
/// </summary>
public interface ICoinTarget : ITarget
{
    /// <summary>True when c(x)·p(x) is 1/π(x), as flipped portkey needs.</summary>
    bool IsReciprocal => false;

    /// <summary>log c(x). Where the density is zero it is −∞, or +∞ for a reciprocal target.</summary>
    double LogBound(ReadOnlySpan<double> point);

    /// <summary>
    /// The chance that this flip lands heads: a random number in [0, 1] whose mean is p(x). Return 1 or 0 for a coin
    /// that you flip yourself. A value outside [0, 1] stops the run, since the bound then does not hold.
    /// </summary>
    double HeadsProbability(ReadOnlySpan<double> point, RandomSource random);
}
