using Poise.Hosting.Kinds.Common;
using Poise.Methods;
using Poise.Tuning;
using Poise.Tuning.Noise;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Builds a sample's plan from the inside out, and settles its defaults.</summary>
internal static class SamplePlanner
{
    public static SamplePlan Plan(SampleExperiment experiment, PlanChecks checks)
    {
        var space = checks.Space(experiment.Target);
        checks.Binder.ThrowIfAny();

        // Integers get blocks of their own, unless a kernel takes on every parameter.
        var isWhole = !space.HasIntegers || (checks.Mover(experiment.Proposal) is { Plugin: IKernel } kernel
            && kernel.MovesIntegers
            && (kernel.MovesReals || space.Parameters.All(parameter => parameter.IsInteger)));
        ChainPlan chain = experiment.Blocks is null && isWhole
            ? Whole(experiment, checks)
            : new BlockPlanner(experiment, checks).Plan();
        var setting = chain.Setting;
        var resolved = experiment with
        {
            Warmup = experiment.Warmup ?? chain.Tuning.Steps,
            Covariance = experiment.Covariance ?? DefaultCovariance(chain),
        };
        var covariance = setting.KeepsGradient && resolved.Covariance == ProposalCovariance.Adapt ? null : checks.Given(
            resolved.Covariance,
            setting.Dimension,
            [ProposalCovariance.Diagonal, ProposalCovariance.Adapt, ProposalCovariance.Identity]);
        SampleSettings.Check(resolved, setting, checks);
        CostlyTargets.CheckSamples(resolved.Samples, [setting], checks);
        checks.Binder.ThrowIfAny();

        var learns = resolved.Covariance == ProposalCovariance.Adapt ? CovarianceTuning.Dense
            : resolved.Covariance == ProposalCovariance.Diagonal ? CovarianceTuning.Diagonal
            : CovarianceTuning.Fixed;
        chain = chain with { Tuning = chain.Tuning with { Steps = resolved.Warmup.Value, Covariance = learns } };
        if (experiment.Tempering is { Enabled: true })
        {
            var tempered = TemperingPlanner.Plan(resolved, chain, checks);
            (chain, resolved) = (tempered, resolved with { Tempering = new() { Rungs = tempered.Rungs } });
        }

        return new(resolved)
        {
            Chain = chain,
            Covariance = covariance,
            Initial = InitialPoints.Of(resolved, setting, checks),
        };
    }

    private static KernelPlan Whole(SampleExperiment experiment, PlanChecks checks)
    {
        checks.Exactness.OfWhole(experiment.Target, experiment.Proposal, [experiment.Acceptance]);
        var sampler = checks.Sampler(experiment, PlanChecks.Named<ITarget>(experiment.Target), experiment.Acceptance);
        var screen = experiment.Surrogate is { } surrogate ? CostlyTargets.Screen(surrogate, sampler, checks) : null;
        sampler = sampler with { Samples = experiment.Samples, NewScreen = screen };
        var derived = new KernelPlan(sampler, checks.Ask(experiment.Acceptance, () => CostlyTuning.Plan(sampler)));
        var plan = SampleSettings.Tuned(derived, experiment.Scale, experiment.TargetRate, "$", checks);
        if (plan.Tuning is { TunesScale: true, TargetRate: null })
        {
            checks.Remarks.Note(
                $"\"{sampler.Rule.Name}\" is outside the scaling theorem, so it has no target rate. "
                + "Warm-up tunes its scale by measurement, to the largest mean squared jump per step.");
        }

        return plan;
    }

    private static ProposalCovariance DefaultCovariance(ChainPlan chain) => chain.Tuning.Covariance switch
    {
        CovarianceTuning.Fixed => ProposalCovariance.Identity,
        CovarianceTuning.Diagonal when !chain.Setting.KeepsGradient => ProposalCovariance.Diagonal,
        _ => ProposalCovariance.Adapt,
    };
}
