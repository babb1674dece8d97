namespace Poise;

/// <summary>
/// A coin of probability E exp(−∫φ(W) dt), where W is a Brownian bridge of unit variance per unit of time. It needs
/// the bridge at only a few random times, so a diffusion's likelihood is never discretised.
/// </summary>
public static class BridgeCoin
{
    /// <summary>
    /// Draws the bridge at the times of a Poisson process of rate <paramref name="ceiling"/>, and returns the product
    /// of 1 − φ/ceiling over them (Beskos, Papaspiliopoulos, Roberts and Fearnhead 2006).
    /// </summary>
    /// <typeparam name="TState">
    /// What φ needs. It may hold a span, so that a static lambda allocates nothing.
    /// </typeparam>
    /// <param name="random">The stream that the coin was given.</param>
    /// <param name="start">The bridge's first value.</param>
    /// <param name="end">Its last value.</param>
    /// <param name="duration">The time between them.</param>
    /// <param name="ceiling">A finite upper bound of φ. A flip evaluates φ about ceiling·duration times.</param>
    /// <param name="state">Passed to <paramref name="integrand"/>.</param>
    /// <param name="integrand">φ of the bridge's value, which lies in [0, ceiling].</param>
    /// <returns>
    /// A number in [0, 1] whose mean is the probability: a coin's heads probability, and also an unbiased estimate. A φ
    /// outside [0, ceiling] gives a number outside [0, 1], which the run reports as a broken bound.
    /// </returns>
    public static double Flip<TState>(
        RandomSource random,
        double start,
        double end,
        double duration,
        double ceiling,
        TState state,
        Func<TState, double, double> integrand)
        where TState : allows ref struct
    {
        if (!(ceiling >= 0 && duration >= 0 && double.IsFinite(ceiling * duration)))
        {
            return double.NaN;
        }

        double product = 1, value = start, left = duration, meanWait = 1 / ceiling;
        while (product > 0)
        {
            var wait = random.NextExponential() * meanWait;
            if (!(wait < left))
            {
                break;
            }

            var share = wait / left;
            value += (share * (end - value)) + (Math.Sqrt(wait * (1 - share)) * random.NextNormal());
            left -= wait;
            var survival = 1 - (integrand(state, value) / ceiling);
            if (!(survival >= 0 && survival <= 1))
            {
                return survival;
            }

            product *= survival;
        }

        return product;
    }
}
