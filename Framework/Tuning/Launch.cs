using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>Where a model's chains start, and the covariance they start with. Threads can share one.</summary>
internal sealed class Launch
{
    private const int Attempts = 100;

    private readonly Func<TargetView> _newView;
    private readonly int _dimension;
    private readonly (double[] Mode, Preconditioner Factor)? _laplace;

    /// <summary>Without a search for the mode, for chains that will not warm up.</summary>
    public Launch(Func<TargetView> newView) => (_newView, _dimension) = (newView, newView().Dimension);

    /// <param name="newView">Makes a view of the target for the calling thread.</param>
    /// <param name="given">Values that the user gave on the target's scale, NaN where none; or null.</param>
    /// <param name="stream">The search's own stream.</param>
    /// <param name="cancellation">Stops the search.</param>
    public Launch(Func<TargetView> newView, double[]? given, Xoshiro stream, CancellationToken cancellation)
        : this(newView)
    {
        var target = newView();
        var random = new RandomSource(stream);
        if (target.HasDensity && Search(target, given, random) is (var start, _, var logWeight) && double.IsFinite(logWeight))
        {
            _laplace = LaplaceApproximation.Find(target, start, random, cancellation);
        }
    }

    /// <summary>Refuses a point that the user gave, on the target's scale, if no chain can start there.</summary>
    public static void RequireDensity(TargetView target, string chain, double[] point)
    {
        if (LogWeight(target, target.Space.FreeOfReported(point)) is var logWeight && !double.IsFinite(logWeight))
        {
            throw new InputException("", $"{Refusal(target, chain, point, logWeight)}. Give a point inside the support.");
        }
    }

    public Preconditioner Preconditioner(CovarianceTuning covariance) => (_laplace?.Factor, covariance) switch
    {
        (null, _) or (_, CovarianceTuning.Fixed) => Sampling.Preconditioner.Identity(_dimension),
        ({ } factor, CovarianceTuning.Diagonal) => factor.Marginal(),
        ({ } factor, _) => factor,
    };

    /// <summary>
    /// A free point of positive density: the given values, and for the rest the first there is of an exact draw, an
    /// overdispersed draw around the mode, the parameter's own initial value, and a uniform draw from (−2, 2).
    /// </summary>
    /// <exception cref="InputException">No such point was found.</exception>
    public double[] Start(string chain, double[]? given, RandomSource random)
    {
        var target = _newView();
        var (free, point, logWeight) = Search(target, given, random);
        return double.IsFinite(logWeight)
            ? free
            : throw new InputException(
                "$.initial",
                $"{Refusal(target, chain, point, logWeight)}, as at {Attempts - 1} other points tried. "
                + "Give a point inside the support, or declare the target's bounds.");
    }

    // The first candidate of positive density, or else the last one tried.
    private (double[] Free, double[] Point, double LogWeight) Search(TargetView target, double[]? given, RandomSource random)
    {
        var space = target.Space;
        for (var attempt = 1; ; attempt++)
        {
            var free = target.Draw(random) ?? AroundMode(random, spread: 2.0 / attempt) ?? FromDeclaration(space, random);
            var point = space.Reported(free);
            if (given is not null)
            {
                point = [.. given.Zip(point, (chosen, drawn) => double.IsNaN(chosen) ? drawn : chosen)];
                free = space.FreeOfReported(point);
            }

            var logWeight = LogWeight(target, free);
            if (double.IsFinite(logWeight) || attempt == Attempts)
            {
                return (free, point, logWeight);
            }
        }
    }

    private static double LogWeight(TargetView target, double[] free) => free.All(double.IsFinite) ? target.LogWeight(free) : double.NegativeInfinity;

    private static string Refusal(TargetView target, string chain, double[] point, double logWeight) =>
        $"{chain} cannot start at {Wording.Point(target.Space.Variables, point)}: "
        + $"the density of \"{target.Name}\" is {(double.IsNegativeInfinity(logWeight) ? "zero" : Wording.Number(logWeight))} there";

    private double[]? AroundMode(RandomSource random, double spread)
    {
        if (_laplace is not var (mode, factor))
        {
            return null;
        }

        double[] noise = new double[mode.Length], offset = new double[mode.Length], start = [.. mode];
        random.FillNormal(noise);
        factor.Multiply(noise, offset);
        VectorKernels.AddScaled(start, spread, offset);
        return start;
    }

    private static double[] FromDeclaration(ParameterSpace space, RandomSource random) =>
        [.. space.DeclaredStart().Select(value => double.IsNaN(value) ? (4 * random.NextUniform()) - 2 : value)];
}
