using Poise.Sampling;
using Poise.Sampling.Tempering;
using Poise.Tuning;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Checks that a sample can be tempered, and settles how.</summary>
internal static class TemperingPlanner
{
    // About what a rung holds besides its covariance: a block of random numbers, and a few dozen points.
    private const int ValuesPerRung = 5000, PointsPerRung = 32;

    public static TemperingPlan? Plan(
        SampleExperiment experiment,
        Model model,
        TuningPlan tuning,
        ChainMaker maker,
        bool needsGradients,
        PlanChecks checks)
    {
        if (experiment.Tempering is not { Enabled: true } options)
        {
            return null;
        }

        checks.Require(
            model is { UsesCoins: false, UsesEstimates: false },
            "$.tempering",
            $"needs the density itself, and \"{model.Target.Name}\" is sampled by "
            + $"{(model.UsesCoins ? "coins" : "estimates")}. "
            + $"A power of {(model.UsesCoins ? "the bound" : "an estimate")} is not that of the density. Remove "
            + "\"tempering\".");
        checks.Require(
            experiment.Surrogate is null,
            "$.surrogate",
            "describes the target and not its hotter copies, so it cannot be used with \"tempering\". Remove one "
            + "of the two.");

        var rungs = options.Rungs ?? TemperingPlan.DefaultRungs(model.Dimension);
        var isDense = tuning.Covariance == CovarianceTuning.Dense && !needsGradients;
        var state = ValuesPerRung + (model.Dimension * (PointsPerRung + (isDense ? 3.0 * model.Dimension : 0)));
        checks.Require(
            state * rungs * experiment.Chains <= Limits.StateValues,
            "$.tempering",
            $"the {Wording.Count(rungs)} rungs of all chains would hold more than the limit of "
            + $"{Wording.Count(Limits.StateValues)} numbers. Use fewer \"rungs\" or chains.");
        var hasPrior = checks.Ask(experiment.Target, () => PriorReference.Exists(model.Target.Plugin));
        return new(model, tuning, rungs, maker) { HasPrior = hasPrior, NeedsGradients = needsGradients };
    }
}
