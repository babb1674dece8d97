using Poise.Numerics;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>
/// Where a model's chains start, and the covariance they start with. Starts are spread wider than the bulk and shared
/// among the modes that hold any mass, so that R-hat can show a chain that fails to cross. Threads can share one.
/// </summary>
/// <param name="newView">Makes a view of the target for the calling thread.</param>
/// <param name="survey">What is known of the target.</param>
internal sealed class Launch(Func<TargetView> newView, Survey survey)
{
    // In standard deviations. It shrinks with each attempt that lands too far down.
    private const double Spread = 2, Shrinkage = 0.8;

    // A coin that is this many times less likely to land heads than at the declared start could stall a factory.
    private const int Flips = 40, WorstCoinRatio = 4;

    private readonly int _dimension = newView().Dimension;

    public Survey Survey => survey;

    /// <summary>Refuses reported values that the user gave, if no chain can start there.</summary>
    public static void RequireDensity(TargetView target, string chain, double[] reported)
    {
        if (StartingPoint.At(target, reported) is { IsUsable: false } point)
        {
            throw new InputException("", $"{point.Refusal(target, chain)}. Give a point inside the support.");
        }
    }

    public Preconditioner Preconditioner(CovarianceTuning covariance, int chain = 0) =>
        (ModeOf(chain)?.Factor ?? survey.Sizes, covariance) switch
        {
            (null, _) or (_, CovarianceTuning.Fixed) => Numerics.Preconditioner.Identity(_dimension),
            ({ } factor, CovarianceTuning.Diagonal) => factor.Marginal(),
            ({ } factor, _) => factor,
        };

    /// <summary>
    /// A free point of positive density: the given values, and for the rest the first there is of an exact draw, a
    /// draw around the chain's mode, one around the declared initial value, and a uniform draw from (−2, 2).
    /// </summary>
    /// <exception cref="InputException">No such point was found.</exception>
    public double[] Start(string name, int chain, double[]? given, RandomSource random)
    {
        var target = newView();
        var point = StartingPoint.Find(
            target, given, attempt => target.Draw(random) ?? Dispersed(target, chain, attempt, random));
        return point.IsUsable
            ? point.Free
            : throw new InputException(
                "$.initial",
                $"{point.Refusal(target, name)}, as at {StartingPoint.Attempts - 1} other points tried. "
                    + "Give a point inside the support, or declare the target's bounds.");
    }

    // One mode whose Gaussian fits badly may lie far from the bulk, unless the target vouches for it.
    private Mode? ModeOf(int chain)
    {
        bool IsTrusted(Mode? mode) =>
            mode is not null && (mode.Fits || mode == survey.Declared || survey.Modes.Count > 1);

        var candidates = survey.AboveGiven.Count > 0 ? survey.AboveGiven : survey.Weighty;
        return candidates.Count > 0 && candidates[chain % candidates.Count] is var chosen && IsTrusted(chosen)
            ? chosen
            : null;
    }

    private double[] Dispersed(TargetView target, int chain, int attempt, RandomSource random)
    {
        var (mode, declared) = (ModeOf(chain), target.Space.DeclaredStart());
        var centre = mode?.Point ?? StartingPoint.Uniform(declared, random);
        if (mode is null && (declared.All(double.IsNaN) || survey.Sizes is null))
        {
            return centre;
        }

        // A Gaussian falls by Spread²·d/2 on average. Much more than that is a tail too steep to come back from.
        var lowest = target.LogWeight(centre) - (Spread * Spread * (centre.Length + 5));
        var flipsNone = target.HasDensity || target.IsEstimated;
        var heads = flipsNone ? 0 : target.MeanHeads(centre, Flips, random);
        var noise = new double[centre.Length];
        for (var spread = Spread / attempt; spread > 1e-3; spread *= Shrinkage)
        {
            random.FillNormal(noise);
            var free = Probe.Moved(centre, spread, (mode?.Factor ?? survey.Sizes!).Times(noise));
            if (target.LogWeight(free) > lowest
                && (flipsNone || WorstCoinRatio * target.MeanHeads(free, Flips, random) > heads))
            {
                return free;
            }
        }

        return centre;
    }
}
