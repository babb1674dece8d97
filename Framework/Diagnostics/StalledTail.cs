namespace Poise.Diagnostics;

/// <summary>
/// A tail that holds much of a variable's variance, and in which the chains stand still far more often than elsewhere.
/// A chain that is slow to leave a place is as slow to enter it, so most runs then miss the far end, and R-hat and the
/// ESS look best in just those runs.
/// </summary>
/// <param name="IsUpper">Which tail it is.</param>
/// <param name="Edge">Where it begins.</param>
/// <param name="Inside">The share of steps from there that did not move.</param>
/// <param name="Outside">The share of the other steps that did not.</param>
internal sealed record StalledTail(bool IsUpper, double Edge, double Inside, double Outside)
{
    /// <summary>A variance that rests on more independent draws than this has seen enough of its tail.</summary>
    public const double ManyDraws = 200;

    private const double ShareOfDraws = 0.03, ShareOfVariance = 0.33, LeastStalledVariance = 0.05, LeastRatio = 8;
    private const int FewestStays = 8;

    /// <summary>Null if neither tail is such.</summary>
    /// <param name="draws">All variables' draws.</param>
    /// <param name="variable">Its index.</param>
    /// <param name="sorted">Its draws.</param>
    /// <param name="mean">Their mean.</param>
    /// <param name="deviation">Their standard deviation.</param>
    public static StalledTail? Of(Draws draws, int variable, ReadOnlySpan<double> sorted, double mean, double deviation)
    {
        var length = (int)(ShareOfDraws * sorted.Length);
        var upper = Squares(sorted[^length..], mean, deviation) / sorted.Length;
        var lower = Squares(sorted[..length], mean, deviation) / sorted.Length;
        return (upper > ShareOfVariance ? Beyond(draws, variable, sorted[^length], isUpper: true, upper) : null)
            ?? (lower > ShareOfVariance ? Beyond(draws, variable, sorted[length - 1], isUpper: false, lower) : null);
    }

    private static double Squares(ReadOnlySpan<double> tail, double mean, double deviation)
    {
        var sum = 0.0;
        foreach (var value in tail)
        {
            sum += (value - mean) / deviation * ((value - mean) / deviation);
        }

        return sum;
    }

    private static StalledTail? Beyond(Draws draws, int variable, double edge, bool isUpper, double share)
    {
        long[] steps = [0, 0], stays = [0, 0];
        for (var chain = 0; chain < draws.Chains; chain++)
        {
            for (var i = 1; i < draws.Length; i++)
            {
                var from = draws[chain, i - 1];
                var part = (isUpper ? from[variable] >= edge : from[variable] <= edge) ? 1 : 0;
                steps[part]++;
                stays[part] += from.SequenceEqual(draws[chain, i]) ? 1 : 0;
            }
        }

        var (inside, outside) = ((double)stays[1] / steps[1], (double)stays[0] / steps[0]);
        return stays[1] >= FewestStays && inside * share >= LeastStalledVariance && inside > LeastRatio * outside
            ? new(isUpper, edge, inside, outside)
            : null;
    }
}
