using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Checks a sample's keys against each other and against its model.</summary>
internal static class SampleSettings
{
    public static void Check(SampleExperiment experiment, Model model, PlanChecks checks)
    {
        var isDense = experiment.Covariance == ProposalCovariance.Adapt && !model.UsesGradients;
        var state = (double)experiment.Chains * model.Dimension * (isDense ? 3 * model.Dimension : 32);
        checks.Require(
            experiment.Thin <= experiment.Iterations,
            "$.thin",
            $"is more than the {Wording.Count(experiment.Iterations, "iteration")}, so no draw would be kept. "
            + "Lower it.");
        CheckTuning(experiment.Scale, experiment.TargetRate, model, "$", checks);
        checks.Require(
            !(experiment.Stop?.MaxIterations < experiment.Iterations),
            "$.stop.maxIterations",
            $"is below the {Wording.Count(experiment.Iterations, "iteration")} that run first. Raise it, "
            + "or lower \"iterations\".");
        checks.Require(
            experiment.Stop is null || model.Dimension <= Diagnostics.MultivariateEss.MostVariables,
            "$.stop",
            $"needs the multivariate ESS, which is limited to {Diagnostics.MultivariateEss.MostVariables} parameters. "
            + "Set \"iterations\" instead.");
        checks.Require(
            state <= Limits.StateValues,
            "$.chains",
            $"together they would hold more than the limit of {Wording.Count(Limits.StateValues)} numbers. "
            + "Use fewer chains, or a diagonal covariance.");
    }

    /// <summary>Checks the scale and the rate that a sample, or one of its blocks, is given.</summary>
    public static void CheckTuning(double? scale, double? targetRate, Model model, string place, PlanChecks checks)
    {
        var hasCeiling = targetRate is not null && model is { UsesTrees: false, Balance: not null };
        var highestRate = hasCeiling ? new RateCurve(model).Highest : 1;
        checks.Require(
            scale is null || targetRate is null,
            $"{place}.targetRate",
            "has no effect with a fixed \"scale\". Give one of the two.");
        checks.Require(
            !(targetRate >= highestRate),
            $"{place}.targetRate",
            $"cannot be reached: \"{model.Rule.Name}\" accepts at most {Wording.Number(highestRate, 4)} of moves, "
            + "whatever the scale. Give a lower rate.");
    }
}
