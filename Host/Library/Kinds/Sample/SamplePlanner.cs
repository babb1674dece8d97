using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Checks a sample's plugins against each other, and settles its defaults.</summary>
internal static class SamplePlanner
{
    public static SamplePlan Plan(SampleExperiment experiment, PlanChecks checks)
    {
        checks.Match(experiment.Target, experiment.Proposal, [experiment.Acceptance]);
        var model = checks.Model(experiment, PlanChecks.Named<ITarget>(experiment.Target), experiment.Acceptance);
        var derived = checks.Ask(experiment.Acceptance, () => TuningPlan.For(model));
        var resolved = experiment with
        {
            Warmup = experiment.Warmup ?? derived.Steps,
            Covariance = experiment.Covariance ?? DefaultCovariance(model, derived),
        };
        var covariance = model.UsesGradients && resolved.Covariance == ProposalCovariance.Adapt ? null : checks.Given(
            resolved.Covariance,
            model.Dimension,
            [ProposalCovariance.Diagonal, ProposalCovariance.Adapt, ProposalCovariance.Identity]);
        SampleSettings.Check(resolved, model, checks);
        var tuning = TuningOf(resolved, model, derived);
        if (tuning is { TunesScale: true, TargetRate: null })
        {
            checks.Remarks.Note(
                $"\"{model.Rule.Name}\" is outside the scaling theorem, so it has no target rate. "
                + "Warm-up tunes its scale by measurement, to the largest mean squared jump per step.");
        }

        var initial = InitialPoints.Of(resolved, model, checks);
        return new(resolved) { Model = model, Tuning = tuning, Covariance = covariance, Initial = initial };
    }

    private static ProposalCovariance DefaultCovariance(Model model, TuningPlan derived) =>
        model.UsesGradients || derived.Covariance == CovarianceTuning.Dense
            ? ProposalCovariance.Adapt
            : ProposalCovariance.Diagonal;

    private static TuningPlan TuningOf(SampleExperiment resolved, Model model, TuningPlan derived)
    {
        var covariance = resolved.Covariance switch
        {
            var word when word == ProposalCovariance.Adapt => CovarianceTuning.Dense,
            var word when word == ProposalCovariance.Diagonal => CovarianceTuning.Diagonal,
            _ => CovarianceTuning.Fixed,
        };
        var aimed = resolved.TargetRate is { } rate ? derived.Aiming(model, rate) : derived;
        return aimed with
        {
            Steps = resolved.Warmup!.Value,
            Covariance = covariance,
            Scale = resolved.Scale ?? derived.Scale,
            TunesScale = resolved.Scale is null,
        };
    }
}
