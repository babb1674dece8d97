using Poise.Numerics;

namespace Poise.Modeling.Distributions;

/// <summary>
/// Draws that <see cref="RandomSource"/> lacks. MathNet's need a <see cref="Random"/>, and its binomial takes a step
/// for each trial. Counts are split at an order statistic (Devroye 1986, X.3 and X.4), and so take O(log n) steps.
/// </summary>
internal static class Variates
{
    private const double FewEnoughToCount = 16;

    /// <summary>The log of a gamma number, which a small shape would underflow.</summary>
    public static double LogGamma(RandomSource random, double shape) => shape >= 1
        ? Math.Log(random.NextGamma(shape))
        : Math.Log(random.NextGamma(shape + 1)) - (random.NextExponential() / shape);

    public static double Beta(RandomSource random, double a, double b) =>
        Elementary.InverseLogit(LogGamma(random, a) - LogGamma(random, b));

    public static double Binomial(RandomSource random, double trials, double chance)
    {
        var successes = 0.0;
        while (trials > FewEnoughToCount)
        {
            var rank = Math.Floor((trials + 1) / 2);
            var median = Beta(random, rank, trials + 1 - rank);
            (successes, trials, chance) = median <= chance
                ? (successes + rank, trials - rank, (chance - median) / (1 - median))
                : (successes, rank - 1, chance / median);
        }

        for (var i = 0; i < trials; i++)
        {
            successes += random.NextUniform() < chance ? 1 : 0;
        }

        return successes;
    }

    public static double Poisson(RandomSource random, double mean)
    {
        if (!double.IsFinite(mean))
        {
            return mean;
        }

        var count = 0.0;
        while (mean > FewEnoughToCount)
        {
            var events = Math.Floor(0.875 * mean);
            var time = random.NextGamma(events);
            if (time > mean)
            {
                return count + Binomial(random, events - 1, mean / time);
            }

            count += events;
            mean -= time;
        }

        for (var time = random.NextExponential(); time < mean; time += random.NextExponential())
        {
            count++;
        }

        return count;
    }

    /// <summary>An index from 0, given the logs of chances that sum to 1.</summary>
    public static int Category(RandomSource random, ReadOnlySpan<Real> logChances, Func<Real, double> at)
    {
        var rest = random.NextUniform();
        for (var i = 0; i < logChances.Length - 1; i++)
        {
            rest -= Math.Exp(at(logChances[i]));
            if (rest < 0)
            {
                return i;
            }
        }

        return logChances.Length - 1;
    }
}
