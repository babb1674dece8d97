using Poise.Hosting.Kinds.Common;
using Poise.Sampling;
using Poise.Sampling.Blocks;
using Poise.Sampling.Noise;
using Poise.Tuning;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Checks a sample's plugins against each other, and settles its defaults.</summary>
internal static class SamplePlanner
{
    // For chains that have nothing to tune, and only have to reach the bulk.
    private const long ShortestWarmup = 500;

    public static SamplePlan Plan(SampleExperiment experiment, PlanChecks checks)
    {
        var hasIntegers = checks.Space(experiment.Target).HasIntegers;
        checks.Binder.ThrowIfAny();
        var blocks = experiment.Blocks is not null || hasIntegers ? new BlockPlanner(experiment, checks) : null;
        var model = blocks?.Model ?? WholeModel(experiment, checks);
        var tuned = blocks?.Plans.OfType<TunedBlockPlan>().ToList() ?? [];
        var derived = blocks is null
            ? checks.Ask(experiment.Acceptance, () => CostlyTuning.Plan(model))
            : ForAll(tuned, model);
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
        CostlyModels.CheckSamples(resolved.Samples, [model], checks);
        checks.Binder.ThrowIfAny();

        var tuning = TuningOf(resolved, model, derived);
        if (blocks is null && tuning is { TunesScale: true, TargetRate: null })
        {
            checks.Remarks.Note(
                $"\"{model.Rule.Name}\" is outside the scaling theorem, so it has no target rate. "
                + "Warm-up tunes its scale by measurement, to the largest mean squared jump per step.");
        }

        ChainMaker maker = blocks is null ? AdaptiveChain.Start : new BlockChains(blocks.Plans).Start;
        var needsGradients = model.UsesGradients || tuned.Exists(block => block.Proposal.Plugin is IGradientProposal);
        var tempering = TemperingPlanner.Plan(resolved, model, tuning, maker, needsGradients, checks);
        return new(tempering is null ? resolved : resolved with { Tempering = new() { Rungs = tempering.Rungs } })
        {
            Model = model,
            Tuning = tuning,
            Covariance = covariance,
            Initial = InitialPoints.Of(resolved, model, checks),
            Maker = maker,
            Blocks = blocks is null ? [] : [.. blocks.Laid.Zip(blocks.Plans, BlockOutline.Of)],
            Tempering = tempering,
        };
    }

    /// <summary>A derived tuning, with the scale or the rate that a config gives.</summary>
    public static TuningPlan Overridden(TuningPlan derived, Model model, double? scale, double? targetRate)
    {
        var aimed = targetRate is { } rate ? derived.Aiming(model, rate) with { IsRateGiven = true } : derived;
        return aimed with { Scale = scale ?? derived.Scale, TunesScale = scale is null };
    }

    private static Model WholeModel(SampleExperiment experiment, PlanChecks checks)
    {
        checks.Match(experiment.Target, experiment.Proposal, [experiment.Acceptance]);
        var model = checks.Model(experiment, PlanChecks.Named<ITarget>(experiment.Target), experiment.Acceptance);
        var screen = experiment.Surrogate is { } surrogate ? CostlyModels.Screen(surrogate, model, checks) : null;
        return model with { Samples = experiment.Samples, NewScreen = screen };
    }

    // Blocks take only the length of warm-up and the handling of the covariance from the whole chain.
    private static TuningPlan ForAll(List<TunedBlockPlan> blocks, Model model) => new(
        blocks.Select(block => block.Tuning.Steps).Append(ShortestWarmup).Max(),
        model.Dimension <= Limits.DenseDimension ? CovarianceTuning.Dense : CovarianceTuning.Diagonal,
        Scale: 1,
        TargetRate: null);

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
        return Overridden(derived, model, resolved.Scale, resolved.TargetRate) with
        {
            Steps = resolved.Warmup!.Value,
            Covariance = covariance,
        };
    }
}
