using Poise.Methods;
using Poise.Methods.Tempering;
using Poise.Tuning;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Checks that a sample can be tempered, and settles how.</summary>
internal static class TemperingPlanner
{
    // About what a rung holds besides its covariance: a block of random numbers, and a few dozen points.
    private const int ValuesPerRung = 5000, PointsPerRung = 32;

    public static TemperedPlan Plan(SampleExperiment experiment, ChainPlan rung, PlanChecks checks)
    {
        checks.Exactness.OfTempering(rung.Setting);
        var dimension = rung.Setting.Dimension;
        var rungs = experiment.Tempering!.Rungs ?? TemperedPlan.DefaultRungs(dimension);
        var isDense = rung.Tuning.Covariance == CovarianceTuning.Dense && !rung.NeedsGradient;
        var state = ValuesPerRung + (dimension * (PointsPerRung + (isDense ? 3.0 * dimension : 0)));
        checks.Require(
            state * rungs * experiment.Chains <= Limits.StateValues,
            "$.tempering",
            $"the {Wording.Count(rungs)} rungs of all chains would hold more than the limit of "
            + $"{Wording.Count(Limits.StateValues)} numbers. Use fewer \"rungs\" or chains.");
        var hasPrior = checks.Ask(experiment.Target, () => PriorReference.Exists(rung.Setting.Target.Plugin));
        var plan = new TemperedPlan(rung, rungs) { HasPrior = hasPrior };
        if (plan.Prior is { } prior && !checks.Binder.HasProblems)
        {
            WarnOfLoss(LostPrior.Share(prior, plan.Setting), checks.Remarks);
        }

        return plan;
    }

    private static void WarnOfLoss(double share, Remarks remarks)
    {
        if (share > 0)
        {
            remarks.Warn(
                $"The log evidence may be too low. The model cannot be evaluated at {Wording.Number(100 * share, 2)}% "
                + "of its prior's draws, which count as having no likelihood: a value there rounds to its bound or "
                + "leaves its domain. Narrow any prior that spans hundreds of orders of magnitude, as "
                + "Gamma(0.001, 0.001) does.");
        }
    }
}
