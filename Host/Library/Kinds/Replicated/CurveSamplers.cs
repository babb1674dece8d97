using Poise.Hosting.Kinds.Common;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Units;

namespace Poise.Hosting.Kinds.Replicated;

/// <summary>The samplers of a sweep or a diffusion experiment: one for each acceptance rule and dimension.</summary>
internal sealed class CurveSamplers
{
    private readonly PlanChecks _checks;
    private readonly IReadOnlyList<PluginChoice> _rules;

    private CurveSamplers(List<Sampler> samplers, IReadOnlyList<PluginChoice> rules, long warmup, PlanChecks checks) =>
        (Samplers, _rules, Warmup, _checks) = (samplers, rules, warmup, checks);

    public List<Sampler> Samplers { get; }

    /// <summary>
    /// The steps that each replication spends finding its start; 0 where the target can draw exactly, and the
    /// kernel has nothing to learn.
    /// </summary>
    public long Warmup { get; }

    public static CurveSamplers Of<TResult>(ReplicatedExperiment<TResult> experiment, int scales, PlanChecks checks)
        where TResult : ExperimentResult
    {
        var rules = (double)experiment.Acceptance.Count;
        var grid = rules * (experiment.Dimensions?.Count ?? 1) * scales * experiment.Replications;
        checks.Require(
            grid <= Limits.Grid,
            "$",
            $"rules × dimensions × scales × replications is {Wording.Count(grid)}, "
            + $"above the limit of {Wording.Count(Limits.Grid)}. Use fewer, and longer chains.");
        checks.Require(
            rules * (experiment.Dimensions?.Sum(dimension => (long)dimension) ?? 0) <= Limits.Grid,
            "$.dimensions",
            $"over all rules they add up to more than the limit of {Wording.Count(Limits.Grid)}. Use fewer.");
        checks.Binder.ThrowIfAny();
        checks.Exactness.OfWhole(experiment.Target, experiment.Proposal, experiment.Acceptance);
        var targets =
            experiment.Dimensions?.Select(dimension => checks.InDimension(experiment.Target, dimension)).ToList()
            ?? [PlanChecks.Named<ITarget>(experiment.Target)];
        var samplers = experiment.Acceptance.SelectMany(
            _ => targets, (rule, target) => checks.Sampler(experiment, target, rule)).ToList();
        var canDraw = targets.TrueForAll(target => target.Plugin is IExactTarget { CanDraw: true })
            && !checks.Ask(experiment.Proposal, () => samplers[0].HasState);
        if (canDraw && experiment.Warmup > 0)
        {
            checks.Remarks.Note("Chains start from exact draws of the target, so \"warmup\" is not used.");
        }

        return new(
            samplers,
            experiment.Acceptance,
            canDraw ? 0 : experiment.Warmup ?? samplers.Max(TuningPlan.DefaultSteps),
            checks);
    }

    /// <summary>
    /// The same, with a number of samples for noisy targets, and each sampler again behind any surrogate.
    /// </summary>
    public CurveSamplers With(int? samples, PluginChoice? surrogate)
    {
        CostlyTargets.CheckSamples(samples, Samplers, _checks);
        if (samples is null && CostlyTargets.FewestSamples(Samplers) is { } fewest)
        {
            samples = fewest;
            _checks.Remarks.Note(
                $"Each estimate uses {Wording.Count(fewest, "sample")}, since a sweep tunes nothing. "
                + "Set \"samples\" for more.");
        }

        IEnumerable<Sampler> Variants(Sampler sampler)
        {
            sampler = sampler with { Samples = samples ?? 1, CountsEvaluations = surrogate is not null };
            yield return sampler;
            if (surrogate is not null)
            {
                var rule = sampler.Rule with { Name = $"{sampler.Rule.Name} + surrogate" };
                var screen = CostlyTargets.Screen(surrogate, sampler, _checks);
                yield return sampler with { Rule = rule, NewScreen = screen };
            }
        }

        return new([.. Samplers.SelectMany(Variants)], _rules, Warmup, _checks);
    }

    /// <summary>Asks something of each sampler; a failure is blamed on that sampler's own rule.</summary>
    public List<T> AskEach<T>(Func<Sampler, T> question) =>
        [.. Samplers.Select((one, i) => _checks.Ask(_rules[i * _rules.Count / Samplers.Count], () => question(one)))];

    public SweepDesign Checked(SweepDesign design)
    {
        _checks.Require(
            design.Size <= Limits.StateValues,
            "$",
            $"one replication would hold more than the limit of {Wording.Count(Limits.StateValues)} numbers. "
            + "Use fewer scales, a shorter lag, or no multivariate ESS.");
        return design;
    }
}
