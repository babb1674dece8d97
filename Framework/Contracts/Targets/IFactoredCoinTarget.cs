namespace Poise;

/// <summary>
/// A target known as π(x) = prior(x)·Π cᵢ(x)·pᵢ(x), with a bound cᵢ and a coin pᵢ for each factor, such as each
/// observation. <c>coin-tree</c> samples it at a cost that grows as the square of their number.
/// </summary>
/// <remarks>Implement only the members declared here: those of <see cref="ICoinTarget"/> follow from them.</remarks>
public interface IFactoredCoinTarget : ICoinTarget
{
    /// <summary>The number of factors, at least 1.</summary>
    int Factors { get; }

    /// <summary>The log of all that belongs to no factor and needs no coin, up to a constant.</summary>
    double LogPrior(ReadOnlySpan<double> point);

    /// <summary>log cᵢ(x), for a factor counted from 0.</summary>
    double LogBound(ReadOnlySpan<double> point, int factor);

    /// <summary>A random number in [0, 1] whose mean is pᵢ(x), independent of every other flip.</summary>
    double HeadsProbability(ReadOnlySpan<double> point, int factor, RandomSource random);

    double ICoinTarget.LogBound(ReadOnlySpan<double> point)
    {
        var logBound = IsReciprocal ? -LogPrior(point) : LogPrior(point);
        for (var factor = 0; factor < Factors && double.IsFinite(logBound); factor++)
        {
            logBound += LogBound(point, factor);
        }

        return logBound;
    }

    double ICoinTarget.HeadsProbability(ReadOnlySpan<double> point, RandomSource random)
    {
        var product = 1.0;
        for (var factor = 0; factor < Factors && product > 0; factor++)
        {
            var probability = HeadsProbability(point, factor, random);
            if (!(probability >= 0 && probability <= 1))
            {
                return probability;
            }

            product *= probability;
        }

        return product;
    }
}
