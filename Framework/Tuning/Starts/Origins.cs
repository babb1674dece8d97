using Poise.Numerics;
using Poise.Randomness;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>
/// Independent places to look for the bulk from, drawn from what a target says of itself: exact draws, its priors, its
/// declared values and its integers' ranges. With none of these they lie in (−2, 2), or further out if they must.
/// </summary>
internal sealed class Origins
{
    public const int Attempts = 400;

    private const int PriorDraws = 15, Candidates = 12, MostSamples = 1024;
    private const double Reach = 2;

    // A vague prior's draws lie absurdly far out, so candidates are also drawn in towards its median by these factors.
    private static readonly double[] Shrinkages = [1, 0.3, 1, 0.05, 0.005];

    // The shares of integers that lean to the top of their range. Each origin has its own, so that some are mostly low
    // and some mostly high, as the modes of many coupled integers are.
    private static readonly double[] Leanings = [0.5, 0.9, 0.1, 0.3, 0.7, 1, 0, 0.5];

    private readonly ParameterSpace _space;
    private readonly double[] _declared;
    private readonly double[]? _spreads;
    private readonly double _usualLogPrior;

    public Origins(TargetView target, Xoshiro stream)
    {
        (_space, var random) = (target.Space, new RandomSource(stream));
        _declared = _space.Free([.. _space.Parameters.Select(parameter => parameter.Initial ?? double.NaN)]);
        var draws = FromPrior(target, PriorDraws, random);
        if (draws.Count > 0)
        {
            _spreads = Array.ConvertAll(Quartiles(draws), own => own.High > own.Low ? own.High - own.Low : 1);
            _usualLogPrior = Quartiles(draws.ConvertAll(draw => LogPrior(target, draw))).Middle;
        }
    }

    /// <summary>The widths of a Gaussian with this point's gradient, if it were a prior's width away.</summary>
    /// <returns>Null without a prior and a gradient.</returns>
    public Preconditioner? SizesAt(Probe probe, double[] point)
    {
        var gradient = new double[point.Length];
        return _spreads is not null && probe.HasGradient && double.IsFinite(probe.At(point, gradient))
            ? Preconditioner.Diagonal([.. _spreads.Select((s, i) => Math.Min(s, Math.Sqrt(s / Math.Abs(gradient[i]))))])
            : null;
    }

    /// <summary>
    /// The first usable candidate, or with a prior the one of several that explains the data best. If none is usable,
    /// the one that came nearest.
    /// </summary>
    /// <param name="target">A view for the calling thread. Its samples rise while estimates are zero.</param>
    /// <param name="index">Which origin it is. Those of even index take the declared values.</param>
    /// <param name="given">Reported values that it must have, NaN where it is free; or null.</param>
    /// <param name="random">Its own.</param>
    /// <param name="attempts">The most candidates to try.</param>
    public StartingPoint Draw(
        TargetView target, int index, double[]? given, RandomSource random, int attempts = Attempts)
    {
        var isFixed = given is not null && !given.Any(double.IsNaN);
        var (best, highest) = (default(StartingPoint), double.NegativeInfinity);

        // Medians that all origins shared would break a symmetry the same way for all, and hide a labelling.
        var medians = _spreads is not null && FromPrior(target, PriorDraws, random) is [_, ..] draws
            ? Array.ConvertAll(Quartiles(draws), own => own.Middle)
            : null;
        for (var attempt = 0; attempt < (isFixed ? 1 : attempts); attempt++)
        {
            target.Samples = Math.Max(target.Samples, Math.Min(MostSamples, 1 << Math.Min(attempt / 6, 30)));
            var exact = target.Draw(random);
            var free = exact ?? Candidate(target, medians, index, attempt, random);
            var candidate = StartingPoint.At(target, free, given);
            if (candidate.IsUsable && (exact is not null || medians is null))
            {
                return candidate;
            }

            var merit = candidate.IsUsable ? Merit(target, candidate) : double.NegativeInfinity;
            var isNearer = !best.IsUsable && (attempt == 0 || double.IsFinite(candidate.LogWeight));
            (best, highest) = merit > highest || isNearer ? (candidate, merit) : (best, highest);
            if (best.IsUsable && attempt + 1 >= Candidates)
            {
                break;
            }
        }

        return best;
    }

    private static (double Low, double Middle, double High) Quartiles(List<double> values)
    {
        values.Sort();
        return (values[values.Count / 4], values[values.Count / 2], values[values.Count * 3 / 4]);
    }

    private static (double Low, double Middle, double High)[] Quartiles(List<double[]> draws) =>
        [.. draws[0].Select((_, i) => Quartiles(draws.ConvertAll(draw => draw[i])))];

    private static List<double[]> FromPrior(TargetView target, int count, RandomSource random) =>
        [.. Enumerable.Range(0, count).Select(_ => FromPrior(target, random)).OfType<double[]>()];

    private static double[]? FromPrior(TargetView target, RandomSource random)
    {
        var point = new double[target.Dimension];
        try
        {
            var hasDrawn = target.Plugin is ISplitTarget prior && prior.TryDrawStart(random, point);
            return hasDrawn && target.Space.Free(point) is var free && free.All(double.IsFinite) ? free : null;
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            // A prior that cannot be drawn from still has a density, and the search can do without its draws.
            return null;
        }
    }

    private static double LogPrior(TargetView target, double[] free)
    {
        var point = new double[free.Length];
        var logJacobian = target.Space.Constrain(free, point);
        try
        {
            return logJacobian + ((ISplitTarget)target.Plugin).LogPrior(point, gradient: []);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            return 0;
        }
    }

    private static double Whole(WholeRange range, double leaning, double reach, RandomSource random)
    {
        var share = (random.NextUniform() + (random.NextUniform() < leaning ? 1 : 0)) / 2;
        var (low, high) = double.IsFinite(range.Upper - range.Lower)
            ? (range.Lower, range.Upper)
            : (Math.Max(range.Lower, range.Start - (10 * reach)), Math.Min(range.Upper, range.Start + (10 * reach)));
        return Math.Floor(Math.Ceiling(low) + (share * (Math.Floor(high) - Math.Ceiling(low) + 1)));
    }

    // The likelihood, less what a point lacks of a usual prior density. A high prior density earns nothing, for that
    // is what a funnel's neck has.
    private double Merit(TargetView target, StartingPoint point) =>
        point.LogWeight - double.MaxNumber(0, LogPrior(target, point.Free) - _usualLogPrior);

    private double[] Candidate(TargetView target, double[]? medians, int index, int attempt, RandomSource random)
    {
        var turn = attempt % (Shrinkages.Length + 1);
        var prior = medians is not null && turn < Shrinkages.Length ? FromPrior(target, random) : null;
        var reach = Reach * Math.Pow(10, random.NextUniform() * Math.Min(4, attempt / 20 * 0.25));
        var takesDeclared = index % 2 == 0 && attempt < Attempts / 4;

        // While attempts fail, ever more integers fall back on their own start.
        var roaming = attempt < Candidates ? 1 : Math.Pow(0.8, attempt % 40);
        double Integer(WholeRange range, double declared) => random.NextUniform() < roaming
            ? Whole(range, Leanings[index % Leanings.Length], reach, random)
            : double.IsNaN(declared) ? range.Start : declared;
        double Coordinate(Parameter parameter, int i) =>
            takesDeclared && !double.IsNaN(_declared[i]) ? _declared[i]
            : parameter.IsInteger ? Integer(WholeRange.Of(parameter), _declared[i])
            : prior is not null ? double.Lerp(medians![i], prior[i], Shrinkages[turn])
            : reach * ((2 * random.NextUniform()) - 1);
        return [.. _space.Parameters.Select(Coordinate)];
    }
}
