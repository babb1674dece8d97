using MathNet.Numerics.Statistics;
using Poise.Numerics;
using Poise.Randomness;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>What a search found out about a target before any chain runs.</summary>
internal sealed record Survey
{
    public const int NoiseSamples = 64;

    private const int MostGivenStarts = 8, RandomStarts = 4;

    // Differences between two evaluations that are smaller than this are a solver's rounding, and harm nothing.
    private const double HarmlessNoise = 1e-6;

    // A mode with less than this share of the best one's mass is not worth a chain.
    private const double SmallestShare = 0.01;

    /// <summary>How many standard deviations from the best mode further climbs begin, a pair for each.</summary>
    private static readonly double[] Distances = [6, 20, 60];

    public static Survey None { get; } = new();

    /// <summary>By falling mass.</summary>
    public IReadOnlyList<Mode> Modes { get; private init; } = [];

    /// <summary>The mode above each start that the user gave.</summary>
    public IReadOnlyList<Mode?> AboveGiven { get; private init; } = [];

    /// <summary>The mode at the target's declared initial values, for which the target thereby vouches.</summary>
    public Mode? Declared { get; private init; }

    /// <summary>Each coordinate's size at the first start.</summary>
    public Preconditioner? Sizes { get; private init; }

    /// <summary>The variance of the log density over calls at one point; 0 for a function.</summary>
    public double NoiseVariance { get; private init; }

    /// <summary>The modes that may hold a share of the mass. A Gaussian that fits badly understates it.</summary>
    public IReadOnlyList<Mode> Weighty =>
    [
        .. Modes.Where(
            mode => mode.LogMass + (mode.Fits ? 0 : mode.Error) > Modes[0].LogMass + Math.Log(SmallestShare)),
    ];

    /// <summary>What a <see cref="RoughSearch"/> found.</summary>
    public static Survey Around(Mode? mode, Preconditioner sizes) =>
        new() { Modes = mode is null ? [] : [mode], Declared = mode, Sizes = sizes };

    /// <param name="target">The target.</param>
    /// <param name="given">The user's starts in reported values, NaN where they give none.</param>
    /// <param name="budget">What it may spend.</param>
    /// <param name="stream">Its own stream.</param>
    public static Survey Of(TargetView target, IReadOnlyList<double[]> given, SearchBudget budget, Xoshiro stream)
    {
        var (probe, random) = (new Probe(target, budget), new RandomSource(stream));
        var search = new ModeSearch(probe, budget.LargestFull, random);
        var declared = target.Space.DeclaredStart();
        double[] Candidate(double[]? values) => StartingPoint.Find(
            target,
            values,
            _ => target.Draw(random) ?? StartingPoint.Uniform(declared, random)).Free;

        var first = Candidate(given.Count > 0 ? given[0] : null);
        if (probe.At(first) is var logWeight && !double.IsFinite(logWeight))
        {
            return None;
        }

        if (!target.HasDensity)
        {
            // A bound's modes are not the density's, and the coin may be hopeless there.
            search.Measure(first, logWeight);
            return new() { Sizes = search.Sizes };
        }

        if (Math.Abs(probe.At(first) - logWeight) > HarmlessNoise * (1 + (HarmlessNoise * Math.Abs(logWeight))))
        {
            var variance =
                Enumerable.Range(0, NoiseSamples).Select(_ => probe.At(first)).Where(double.IsFinite).Variance();
            return new() { NoiseVariance = variance > 0 ? variance : 0 };
        }

        if (!budget.Climbs)
        {
            return None;
        }

        List<Mode?> aboveGiven = [.. given.Take(MostGivenStarts).Select(values => search.ClimbFrom(Candidate(values)))];
        var aboveFirst = search.ClimbFrom(given.Count > 0 ? Candidate(null) : first);
        var isAtDeclared = aboveFirst is not null && declared.All(double.IsFinite) && aboveFirst.IsNear(declared);
        for (var i = 0; i < RandomStarts; i++)
        {
            search.ClimbFrom(StartingPoint.Uniform(Array.ConvertAll(declared, _ => double.NaN), random));
        }

        LookAround(search, random);
        if (budget.FurtherStarts is { } further)
        {
            new WideSearch(search, probe, random).Run(further);
        }

        return new()
        {
            Modes = [.. search.Modes.OrderByDescending(mode => mode.LogMass)],
            AboveGiven = aboveGiven,
            Declared = isAtDeclared ? aboveFirst : null,
            Sizes = search.Sizes,
        };
    }

    private static void LookAround(ModeSearch search, RandomSource random)
    {
        if (search.Best is not { Fits: true } best)
        {
            return;
        }

        var noise = new double[best.Point.Length];
        foreach (var distance in Distances)
        {
            random.FillNormal(noise);
            var direction = best.Factor.Times(Array.ConvertAll(noise, value => Math.CopySign(1, value)));
            search.ClimbFrom(Probe.Moved(best.Point, distance, direction));
            search.ClimbFrom(Probe.Moved(best.Point, -distance, direction));
        }
    }
}
