namespace Poise;

/// <summary>A coin of probability exp(−∫φ) that evaluates φ at a few random points and never integrates it.</summary>
public static class PoissonCoin
{
    /// <summary>
    /// Scatters a Poisson process over the box [from, to] × [0, ceiling] and returns 1 if no point lies under φ, else
    /// 0: a value for <see cref="ICoinTarget.HeadsProbability"/>.
    /// </summary>
    /// <typeparam name="TState">
    /// What φ needs. It may hold a span, so that a static lambda allocates nothing.
    /// </typeparam>
    /// <param name="random">The stream that the coin was given.</param>
    /// <param name="from">The lower limit of the integral.</param>
    /// <param name="to">The upper limit.</param>
    /// <param name="ceiling">
    /// A finite upper bound of φ. A flip evaluates φ at most about ceiling·(to − from) times.
    /// </param>
    /// <param name="state">Passed to <paramref name="integrand"/>.</param>
    /// <param name="integrand">φ, which lies in [0, ceiling].</param>
    /// <returns>
    /// 1 or 0; or, on meeting a φ outside [0, ceiling], a number outside [0, 1], which the run reports as a broken
    /// bound.
    /// </returns>
    public static double Flip<TState>(
        RandomSource random,
        double from,
        double to,
        double ceiling,
        TState state,
        Func<TState, double, double> integrand)
        where TState : allows ref struct
    {
        if (!(ceiling >= 0 && double.IsFinite(ceiling) && to >= from))
        {
            return double.NaN;
        }

        // Points are visited from the bottom of the box up, so that a large integral ends at once however loose the
        // ceiling.
        var width = to - from;
        var lowest = random.NextExponential() / width;
        for (var height = lowest; height < ceiling; height += random.NextExponential() / width)
        {
            var value = integrand(state, from + (width * random.NextUniform()));
            if (!(value >= 0 && value <= ceiling))
            {
                return 1 - (value / ceiling);
            }

            if (height < value)
            {
                return 0;
            }
        }

        return 1;
    }
}
