using Poise.Numerics;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>
/// Where chains start, and the covariance they start with. Each takes a basin of the survey in turn: where a scout
/// ended, or a draw that is spread wider than the bulk. Threads can share one.
/// </summary>
/// <param name="newView">Makes a view of the target for the calling thread.</param>
/// <param name="origins">For chains that have no basin; null if all have one.</param>
/// <param name="survey">What is known of the target.</param>
internal sealed class Launch(Func<TargetView> newView, Origins? origins, Survey survey)
{
    // In standard deviations. It shrinks with each attempt that lands too far down.
    private const double Spread = 2, Shrinkage = 0.8;

    // A coin that is this many times less likely to land heads than at the declared start could stall a factory.
    private const int Flips = 40, WorstCoinRatio = 4, Attempts = 20;

    private readonly int _dimension = newView().Dimension;
    private readonly List<Basin> _basins = survey.ForChains();

    public Survey Survey => survey;

    public IReadOnlyList<Basin> Basins => _basins;

    /// <summary>Refuses reported values that the user gave, if no chain can start there.</summary>
    public static void RequireDensity(TargetView target, string chain, double[] reported)
    {
        if (StartingPoint.At(target, [], reported) is { IsUsable: false } point)
        {
            var where = double.IsFinite(point.LogWeight) ? "where it is" : "inside the support";
            throw new InputException("", $"{point.Refusal(target, chain)}. Give a point {where}.");
        }
    }

    public Preconditioner Preconditioner(CovarianceTuning covariance, int chain = 0) =>
        Shaped(BasinOf(chain)?.Factor ?? survey.Sizes, covariance);

    /// <summary>What watches a chain. One that the user has placed is left where it goes.</summary>
    public Rescue Rescue(CovarianceTuning covariance)
    {
        if (_basins is not [var best, ..] || survey.FromGiven.Count > 0)
        {
            return Tuning.Rescue.None(_dimension);
        }

        var floor = _basins.Min(basin => basin.LogWeight) - Tuning.Rescue.Depth(_dimension);
        var isWeighed = newView() is { HasDensity: true, Plugin: not MeanOfCoins };
        var haven = best.Draws is [.., var last] ? last : best.Centre;
        return new(haven, Shaped(best.Factor, covariance), isWeighed ? floor : double.NegativeInfinity);
    }

    /// <summary>
    /// A usable free point: the given values, and for the rest the first there is of an exact draw, a point of the
    /// chain's basin, one around the declared values, and an origin.
    /// </summary>
    /// <exception cref="InputException">No such point was found.</exception>
    public double[] Start(string name, int chain, double[]? given, RandomSource random)
    {
        var (target, point) = (newView(), default(StartingPoint));
        for (var attempt = 1; attempt <= Attempts && !point.IsUsable; attempt++)
        {
            if ((target.Draw(random) ?? Near(target, chain, attempt, random)) is not { } free)
            {
                break;
            }

            point = StartingPoint.At(target, free, given);
        }

        point = point.IsUsable || origins is null ? point : origins.Draw(target, 2 * chain, given, random);
        if (point.IsUsable)
        {
            return point.Free;
        }

        var advice = double.IsFinite(point.LogWeight)
            ? "Mend the gradient there, or use a proposal that needs none."
            : "Give a point inside the support, or declare the target's bounds.";
        throw new InputException(
            "$.initial", $"{point.Refusal(target, name)}, and none of {Origins.Attempts} points would do. {advice}");
    }

    private Preconditioner Shaped(Preconditioner? factor, CovarianceTuning covariance) => (factor, covariance) switch
    {
        (null, _) or (_, CovarianceTuning.Fixed) => Numerics.Preconditioner.Identity(_dimension),
        (_, CovarianceTuning.Diagonal) => factor.Marginal(),
        _ => factor,
    };

    private Basin? BasinOf(int chain) => survey.FromGiven.Count > 0 ? survey.FromGiven[chain % survey.FromGiven.Count]
        : _basins.Count > 0 ? _basins[chain % _basins.Count]
        : null;

    // Null where nothing is known of the bulk.
    private double[]? Near(TargetView target, int chain, int attempt, RandomSource random)
    {
        var basin = BasinOf(chain);
        if (basin is { Draws: { Count: > 0 } draws })
        {
            return draws[^(1 + (((chain / Math.Max(1, _basins.Count)) + attempt - 1) % draws.Count))];
        }

        var hasDeclared = target.Space.Parameters.Any(parameter => parameter.Initial is not null);
        if ((basin?.Factor ?? (hasDeclared ? survey.Sizes : null)) is not { } factor)
        {
            return null;
        }

        // A Gaussian falls by Spread²·d/2 on average. Much more than that is a tail too steep to come back from.
        var centre = basin?.Centre ?? origins!.Draw(target, 0, null, random).Free;
        var lowest = target.LogWeight(centre) - (Spread * Spread * (centre.Length + 5));
        var flipsNone = target.HasDensity || target.IsEstimated;
        var heads = flipsNone ? 0 : target.MeanHeads(centre, Flips, random);
        var noise = new double[centre.Length];
        for (var spread = Spread / attempt; spread > 1e-3; spread *= Shrinkage)
        {
            random.FillNormal(noise);
            var free = Probe.Moved(centre, spread, factor.Times(noise));
            if (target.LogWeight(free) > lowest
                && (flipsNone || WorstCoinRatio * target.MeanHeads(free, Flips, random) > heads))
            {
                return free;
            }
        }

        return centre;
    }
}
