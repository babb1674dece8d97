using MathNet.Numerics.Statistics;
using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Sampling.Evaluations;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>
/// Finds the bulk from several independent <see cref="Origins"/>. From each it climbs, and if the top is Gaussian, that
/// is the basin. If not, the top may be far from any mass, and a <see cref="Scout"/> sets out from the origin instead.
/// </summary>
/// <param name="setting">What is sampled.</param>
/// <param name="budget">What the climbs may spend.</param>
/// <param name="stream">Its own stream.</param>
internal sealed class Search(Setting setting, SearchBudget budget, Xoshiro stream)
{
    public const int NoiseSamples = 64;

    // An estimate is dear, and the mean of many coins dearer still.
    private const int ForDensity = 8, ForEstimate = 4, ForCoins = 1, FurtherAttempts = 100;
    private const int MostClimbs = 24, MostSamples = 4096;

    // Differences between two evaluations that are smaller than this are a solver's rounding, and harm nothing.
    private const double HarmlessNoise = 1e-6;

    // The variance of a log estimate that a climb can bear.
    private const double BearableNoise = 0.15;

    private int _samples = 1;

    /// <summary>The user's starts in reported values, NaN where they give none.</summary>
    public IReadOnlyList<double[]> Given { get; init; } = [];

    public bool NeedsGradient { get; init; } = setting.KeepsGradient;

    /// <summary>Makes a scout's chain from its start, covariance and stream; null to send none.</summary>
    public Func<double[], Preconditioner, Xoshiro, AdaptiveChain>? NewScout { get; init; }

    private bool HasManyCoins => setting is { Weight: Weight.Bound, Target.Plugin: IFactoredCoinTarget };

    private bool HasScouts => NewScout is not null && setting.Weight == Weight.Density
        && setting.Target.Plugin is not IExactTarget { CanDraw: true };

    public Launch Run()
    {
        var view = NewView();
        var origins = new Origins(view, stream.Child(0));
        var first = origins.Draw(view, 0, Given.Count > 0 ? Given[0] : null, new(stream.Child(1)));
        if (first.IsUsable && view.IsEstimated)
        {
            var least = view.Samples;
            NoiseGauge.Calibrate(view, first.Free, BearableNoise, MostSamples, stream.Child(2));
            view.Samples = Math.Max(least, view.Samples);
        }

        _samples = view.Samples;
        return new(NewView, origins, first.IsUsable ? From(origins, first.Free) : Survey.None);
    }

    private static double NoiseVariance(Probe probe, double[] point, double logWeight) =>
        Math.Abs(probe.At(point) - logWeight) > HarmlessNoise * (1 + (HarmlessNoise * Math.Abs(logWeight)))
            ? Enumerable.Range(0, NoiseSamples).Select(_ => probe.At(point)).Where(double.IsFinite).Variance()
            : 0;

    private TargetView NewView()
    {
        var (name, plugin) = setting.Target;
        TargetView view = HasManyCoins
            ? new(new(name, new MeanOfCoins((IFactoredCoinTarget)plugin)), setting.Space, Weight.Density)
            : setting.NewView();
        (view.Samples, view.NeedsGradient) = (_samples, NeedsGradient);
        return view;
    }

    private Survey From(Origins origins, double[] first)
    {
        var (view, random) = (NewView(), new RandomSource(stream.Child(3)));
        var probe = new Probe(view, budget);
        var (modes, logWeight) = (new ModeSearch(probe, budget.LargestFull, IsBulk, random), probe.At(first));
        if (setting.Weight == Weight.Density && NoiseVariance(probe, first, logWeight) is > 0 and var variance)
        {
            return new() { NoiseVariance = variance };
        }

        if (!budget.Climbs || !double.IsFinite(logWeight))
        {
            return Survey.None;
        }

        // A bound's modes are not the density's, and the coin may be hopeless there.
        modes.Measure(first, logWeight);
        if (setting.Weight == Weight.Bound && !HasManyCoins)
        {
            return new() { Sizes = modes.Sizes };
        }

        return Explore(origins, Starts(origins, view, first, random), modes, probe, random);
    }

    private Survey Explore(Origins origins, double[]?[] starts, ModeSearch modes, Probe probe, RandomSource random)
    {
        var isSmooth = setting is { Weight: Weight.Density, Space.HasIntegers: false };
        Dictionary<Mode, Basin> known = [];
        Basin? BasinOf(Mode? mode) =>
            mode is not null && IsBulk(mode) ? known[mode] = known.GetValueOrDefault(mode) ?? Basin.Of(mode) : null;
        var basins = Array.ConvertAll(starts, start => start is null ? null
            : isSmooth ? BasinOf(modes.ClimbFrom(start))
            : HasScouts ? null
            : RoughClimb.From(probe, start, modes.Sizes));
        if (isSmooth)
        {
            ClimbFurther(origins, starts.Length, modes, probe, random);
            new WideSearch(modes, probe, random).Run(budget.FurtherStarts);
        }

        var given = Math.Min(Given.Count, ForDensity);
        if (HasScouts)
        {
            ScoutParty party =
                new(NewScout!, NewView, origins, budget, stream.Child(4)) { Sizes = modes.Sizes, Given = given };
            basins = party.Complete(starts, basins, modes.Best is { Fits: true } top && !IsBulk(top) ? top : null);
        }

        return new()
        {
            Modes = [.. modes.Modes.OrderByDescending(mode => mode.LogMass)],
            Reached = [.. basins.Concat(modes.Modes.Select(BasinOf).Except(basins)).OfType<Basin>()],
            FromGiven = basins[..given],
            Sizes = modes.Sizes,
        };
    }

    // A climb is cheap beside a scout, and the main mode may draw fewer than half of them.
    private void ClimbFurther(Origins origins, int first, ModeSearch modes, Probe probe, RandomSource random)
    {
        var (view, reserve) = (NewView(), budget.Evaluations / 4);
        for (var index = first; index < MostClimbs && modes.IsFruitful && probe.Remaining > reserve; index++)
        {
            if (Start(origins, view, index, values: null, random) is { } start)
            {
                modes.ClimbFrom(start);
            }
        }
    }

    // The user's starts, and then independent ones. Null where none was found.
    private double[]?[] Starts(Origins origins, TargetView view, double[] first, RandomSource random)
    {
        var count = HasManyCoins ? ForCoins : view.IsEstimated ? ForEstimate : ForDensity;
        double[]?[] fixedValues = [.. Given.Take(ForDensity), .. new double[]?[count]];
        return [first, .. fixedValues.Skip(1).Select((values, i) => Start(origins, view, i + 1, values, random))];
    }

    private double[]? Start(Origins origins, TargetView view, int index, double[]? values, RandomSource random)
    {
        try
        {
            var point = origins.Draw(view, index, values, random, FurtherAttempts);
            return point.IsUsable ? point.Free : null;
        }
        catch (RunException)
        {
            return null;
        }
        finally
        {
            view.Samples = _samples;
        }
    }

    // A rougher fit has to do on a ridge that no scout could follow. Without scouts, so does one that the target
    // vouches for with its declared values.
    private bool IsBulk(Mode mode) => HasScouts
        ? mode.IsGaussian || (mode.Factor.IsThin && mode.Fits)
        : mode.Fits || mode.IsNear(setting.Space.DeclaredStart());
}
