using Poise.Hosting.Kinds.Common;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Units;

namespace Poise.Hosting.Kinds.Replicated;

/// <summary>The samplers of a sweep or a diffusion experiment: one for each acceptance rule and dimension.</summary>
internal sealed class CurveModels
{
    private readonly PlanChecks _checks;
    private readonly IReadOnlyList<PluginChoice> _rules;

    private CurveModels(List<Model> models, IReadOnlyList<PluginChoice> rules, long warmup, PlanChecks checks) =>
        (Models, _rules, Warmup, _checks) = (models, rules, warmup, checks);

    public List<Model> Models { get; }

    /// <summary>
    /// The steps that each replication spends finding its start; 0 where the target can draw exactly.
    /// </summary>
    public long Warmup { get; }

    public static CurveModels Of<TResult>(ReplicatedExperiment<TResult> experiment, int scales, PlanChecks checks)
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
        checks.Match(experiment.Target, experiment.Proposal, experiment.Acceptance);
        var targets =
            experiment.Dimensions?.Select(dimension => checks.InDimension(experiment.Target, dimension)).ToList()
            ?? [PlanChecks.Named<ITarget>(experiment.Target)];
        var models = experiment.Acceptance.SelectMany(
            _ => targets, (rule, target) => checks.Model(experiment, target, rule)).ToList();
        var canDraw = targets.TrueForAll(target => target.Plugin is IExactTarget { CanDraw: true });
        if (canDraw && experiment.Warmup > 0)
        {
            checks.Remarks.Note("Chains start from exact draws of the target, so \"warmup\" is not used.");
        }

        return new(
            models,
            experiment.Acceptance,
            canDraw ? 0 : experiment.Warmup ?? models.Max(TuningPlan.DefaultSteps),
            checks);
    }

    /// <summary>
    /// The same, with a number of samples for noisy targets, and each sampler again behind any surrogate.
    /// </summary>
    public CurveModels With(int? samples, PluginChoice? surrogate)
    {
        CostlyModels.CheckSamples(samples, Models, _checks);
        if (samples is null && Models.Exists(model => model.UsesEstimates))
        {
            _checks.Remarks.Note("Each estimate uses 1 sample, since a sweep tunes nothing. Set \"samples\" for more.");
        }

        IEnumerable<Model> Variants(Model model)
        {
            model = model with { Samples = samples ?? 1, CountsEvaluations = surrogate is not null };
            yield return model;
            if (surrogate is not null)
            {
                var rule = model.Rule with { Name = $"{model.Rule.Name} + surrogate" };
                yield return model with { Rule = rule, NewScreen = CostlyModels.Screen(surrogate, model, _checks) };
            }
        }

        return new([.. Models.SelectMany(Variants)], _rules, Warmup, _checks);
    }

    /// <summary>Asks something of each sampler; a failure is blamed on that sampler's own rule.</summary>
    public List<T> AskEach<T>(Func<Model, T> question) =>
        [.. Models.Select((model, i) => _checks.Ask(_rules[i * _rules.Count / Models.Count], () => question(model)))];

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
