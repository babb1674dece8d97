using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Checks a sample's keys against each other and against its model.</summary>
internal static class SampleSettings
{
    public static void Check(SampleExperiment experiment, Model model, PlanChecks checks)
    {
        var hasCeiling = experiment.TargetRate is not null && model is { UsesTrees: false, Balance: not null };
        var highestRate = hasCeiling ? new RateCurve(model).Highest : 1;
        var isDense = experiment.Covariance == ProposalCovariance.Adapt && !model.UsesGradients;
        var state = (double)experiment.Chains * model.Dimension * (isDense ? 3 * model.Dimension : 32);
        checks.Require(
            experiment.Thin <= experiment.Iterations,
            "$.thin",
            $"is more than the {Wording.Count(experiment.Iterations, "iteration")}, so no draw would be kept. Lower it.");
        checks.Require(
            experiment.Scale is null || experiment.TargetRate is null,
            "$.targetRate",
            "has no effect with a fixed \"scale\". Give one of the two.");
        checks.Require(
            !(experiment.TargetRate >= highestRate),
            "$.targetRate",
            $"cannot be reached: \"{model.Rule.Name}\" accepts at most {Wording.Number(highestRate, 4)} of moves, "
            + "whatever the scale. Give a lower rate.");
        checks.Require(
            !(experiment.Stop?.MaxIterations < experiment.Iterations),
            "$.stop.maxIterations",
            $"is below the {Wording.Count(experiment.Iterations, "iteration")} that run first. Raise it, or lower \"iterations\".");
        checks.Require(
            experiment.Stop is null || model.Dimension <= Diagnostics.MultivariateEss.MostVariables,
            "$.stop",
            $"needs the multivariate ESS, which is limited to {Diagnostics.MultivariateEss.MostVariables} parameters. Set \"iterations\" instead.");
        checks.Require(
            state <= Limits.StateValues,
            "$.chains",
            $"together they would hold more than the limit of {Wording.Count(Limits.StateValues)} numbers. "
            + "Use fewer chains, or a diagonal covariance.");
    }
}
