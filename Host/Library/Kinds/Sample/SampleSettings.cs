using Poise.Methods;
using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Checks a sample's keys against each other and against its target.</summary>
internal static class SampleSettings
{
    public static void Check(SampleExperiment experiment, Setting setting, PlanChecks checks)
    {
        var isDense = experiment.Covariance == ProposalCovariance.Adapt && !setting.KeepsGradient;
        var state = (double)experiment.Chains * setting.Dimension * (isDense ? 3 * setting.Dimension : 32);
        checks.Require(
            experiment.Thin <= experiment.Iterations,
            "$.thin",
            $"is more than the {Wording.Count(experiment.Iterations, "iteration")}, so no draw would be kept. "
            + "Lower it.");
        checks.Require(
            !(experiment.Stop?.MaxIterations < experiment.Iterations),
            "$.stop.maxIterations",
            $"is below the {Wording.Count(experiment.Iterations, "iteration")} that run first. Raise it, "
            + "or lower \"iterations\".");
        checks.Require(
            experiment.Stop is null || setting.Dimension <= Diagnostics.MultivariateEss.MostVariables,
            "$.stop",
            $"needs the multivariate ESS, which is limited to {Diagnostics.MultivariateEss.MostVariables} parameters. "
            + "Set \"iterations\" instead.");
        checks.Require(
            state <= Limits.StateValues,
            "$.chains",
            $"together they would hold more than the limit of {Wording.Count(Limits.StateValues)} numbers. "
            + "Use fewer chains, or a diagonal covariance.");
    }

    /// <summary>A derived plan, with the scale or the rate that a sample or one of its blocks is given.</summary>
    public static KernelPlan Tuned(KernelPlan plan, double? scale, double? targetRate, string place, PlanChecks checks)
    {
        var (sampler, tuning) = (plan.Sampler, plan.Tuning);
        if (targetRate is not { } rate)
        {
            return scale is { } given ? plan with { Tuning = tuning with { Scale = given, TunesScale = false } } : plan;
        }

        var highest = sampler is { Mover.Tunes: Tunes.Moves, Balance: not null } ? new RateCurve(sampler).Highest : 1;
        var fault = !sampler.Mover.TunesScale ? $"has no effect: \"{sampler.Mover.Name}\" tunes no step. Remove it."
            : scale is not null ? "has no effect with a fixed \"scale\". Give one of the two."
            : rate >= highest ? $"cannot be reached: \"{sampler.Rule.Name}\" accepts at most "
                + $"{Wording.Number(highest, 4)} of moves, whatever the scale. Give a lower rate."
            : null;
        checks.Require(fault is null, $"{place}.targetRate", fault!);
        return fault is null ? plan with { Tuning = tuning.Aiming(sampler, rate) with { IsRateGiven = true } } : plan;
    }
}
