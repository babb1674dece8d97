using Poise.Randomness;
using Poise.Tuning;
using Poise.Tuning.Starts;

namespace Poise.Sampling.Tempering;

/// <summary>How the chains of a sample are tempered.</summary>
/// <param name="Model">The target itself.</param>
/// <param name="Tuning">Each rung's warm-up.</param>
/// <param name="Rungs">The chains on the way to the wide reference, that of the target included.</param>
/// <param name="Maker">Makes the chain of a rung.</param>
internal sealed record TemperingPlan(Model Model, TuningPlan Tuning, int Rungs, ChainMaker Maker)
{
    private const int FurtherStarts = 24, GradientsPerStep = 16, OutlineStream = 2;

    // Without a prior, further climbs begin this far from the origin at most.
    private static readonly double[] Reaches = [5, 20, 100];

    /// <summary>Whether the target has a proper prior, and so an evidence.</summary>
    public bool HasPrior { get; init; }

    public bool NeedsGradients { get; init; }

    /// <summary>The known modes are close to the target, so their ladder is short.</summary>
    public int RungsToModes => Math.Max(2, Rungs / 4);

    public PriorReference? Prior => HasPrior ? new(Model.Target, Model.Space) : null;

    /// <summary>The distance to a reference ten times as wide grows as √d.</summary>
    public static int DefaultRungs(int dimension) => 4 + (int)Math.Ceiling(4 * Math.Sqrt(dimension));

    /// <summary>A search that looks hard for modes, at about the cost of one chain's warm-up.</summary>
    public SearchBudget Widened(SearchBudget budget, RandomSource random)
    {
        var prior = Prior;
        double[] Further(int index) => prior?.Draw(random)
            ?? [.. Model.Space.Parameters.Select(
                _ => Reaches[index % Reaches.Length] * ((2 * random.NextUniform()) - 1))];
        var evaluations = (double)Tuning.Steps * Rungs * (NeedsGradients ? GradientsPerStep : 1);
        return budget with
        {
            Evaluations = (long)Math.Clamp(evaluations, budget.Evaluations, int.MaxValue),
            FurtherStarts = [.. Enumerable.Range(0, FurtherStarts).Select(Further)],
        };
    }

    public AdaptiveChain Start(Survey survey, Preconditioner local, double[] start, Xoshiro stream)
    {
        var kernel = new TemperingKernel(this, stream);
        kernel.Build(Terrain.Of(survey, start, local, Prior?.Outline(new(stream.Child(OutlineStream)))), start);
        return new(kernel, new LadderTuner(kernel, Tuning.Steps));
    }

    /// <summary>A chain that waits for <see cref="AdaptiveChain.Sync"/>.</summary>
    public AdaptiveChain Blank(Xoshiro stream)
    {
        var kernel = new TemperingKernel(this, stream);
        return new(kernel, new LadderTuner(kernel, Tuning.Steps));
    }
}
