using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Tuning.Starts;

namespace Poise.Methods.Tempering;

/// <summary>A chain with hotter copies of itself.</summary>
/// <param name="Rung">The plan of the target's own chain, which every copy follows.</param>
/// <param name="Rungs">The chains on the way to the wide reference, that of the target included.</param>
internal sealed record TemperedPlan(ChainPlan Rung, int Rungs) : ChainPlan(Rung.Setting, Rung.Tuning)
{
    private const int FurtherStarts = 24, GradientsPerStep = 16, OutlineStream = 2;

    // Without a prior, further climbs begin this far from the origin at most.
    private static readonly double[] Reaches = [5, 20, 100];

    /// <summary>Whether the target has a proper prior, and so an evidence.</summary>
    public bool HasPrior { get; init; }

    public override IReadOnlyList<string> StatisticNames => Rung.StatisticNames;

    public override bool NeedsGradient => Rung.NeedsGradient;

    /// <summary>Its hot rungs do their work.</summary>
    protected override bool SendsScouts => false;

    /// <summary>The known modes are close to the target, so their ladder is short.</summary>
    public int RungsToModes => Math.Max(2, Rungs / 4);

    public PriorReference? Prior => HasPrior ? new(Setting.Target, Setting.Space) : null;

    /// <summary>The distance to a reference ten times as wide grows as √d.</summary>
    public static int DefaultRungs(int dimension) => 4 + (int)Math.Ceiling(4 * Math.Sqrt(dimension));

    /// <summary>A search that looks hard for modes, at about the cost of one chain's warm-up.</summary>
    public SearchBudget Widened(SearchBudget budget, RandomSource random)
    {
        var prior = Prior;
        double[] Further(int index) => prior?.Draw(random)
            ?? [.. Setting.Space.Parameters.Select(
                _ => Reaches[index % Reaches.Length] * ((2 * random.NextUniform()) - 1))];
        var evaluations = (double)Tuning.Steps * Rungs * (NeedsGradient ? GradientsPerStep : 1);
        return budget with
        {
            Evaluations = (long)Math.Clamp(evaluations, budget.Evaluations, int.MaxValue),
            FurtherStarts = [.. Enumerable.Range(0, FurtherStarts).Select(Further)],
        };
    }

    public override AdaptiveChain Start(Origin origin, Xoshiro stream)
    {
        var kernel = new TemperingKernel(this, stream);
        if (origin.Point is { Length: > 0 } start)
        {
            var prior = Prior?.Outline(new(stream.Child(OutlineStream)));
            kernel.Build(Terrain.Of(origin.Survey, start, origin.Covariance, prior), start);
        }

        return new(kernel, new LadderTuner(kernel, Tuning.Steps));
    }
}
