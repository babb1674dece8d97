using Poise.Hosting.Execution;
using Poise.Scaling;

namespace Poise.Hosting.Planning;

internal sealed class ScalingPlan : Plan
{
    private const int CurvePoints = 80;

    private readonly ScalingExperiment _experiment;
    private readonly ScalingLaw _law;
    private readonly ScalingAnalyzer[] _analyzers;
    private readonly double? _information;

    public ScalingPlan(ScalingExperiment experiment, PlanChecks checks)
        : base(checks)
    {
        _experiment = experiment;
        _law = checks.Ask(experiment.Proposal, () => ((IProposal)experiment.Proposal.Instance!).Scaling);
        var isWalk = _law == ScalingLaw.RandomWalk;
        checks.Require(isWalk || experiment.Dimensions is null, "$.dimensions", $"the exact optimum in d dimensions is known only for a random walk. Remove the dimensions to get the limit for \"{experiment.Proposal.Name}\".");
        checks.Require(isWalk || experiment.Target is null, "$.target", "the scale for a target is known only for a random walk. Remove the target; the optimal rate is the same for all.");
        checks.Require((long)experiment.Acceptance.Count * (experiment.Dimensions?.Count ?? 1) <= Limits.Optima, "$.dimensions", $"rules × dimensions is above the limit of {Wording.Count(Limits.Optima)}. Use fewer.");
        var functions = experiment.Acceptance.Select(rule => checks.Balance(rule) ?? (IAcceptanceFunction?)checks.Binder.Fail(
            rule.Place,
            $"\"{rule.Name}\" does not accept by a function of the ratio alone, so the scaling theorem does not cover it. A sweep measures its best scale.")).ToList();
        checks.Binder.ThrowIfAny();
        _analyzers = [.. functions.Select((function, i) => checks.Ask(experiment.Acceptance[i], () => new ScalingAnalyzer(function!, _law)))];
        _information = experiment.Target is { } target ? ProductTheory.Of(target, checks).Information : null;
        if (experiment is { Target: not null, Dimensions: not null })
        {
            checks.Remarks.Note("The rows for finite dimensions are exact for a Gaussian with this target's I, and approximate for the target itself.");
        }

        if (!isWalk)
        {
            checks.Remarks.Note($"The theorem is for random walks. For \"{experiment.Proposal.Name}\" the rates extend its argument, and the scales are those of a standard Gaussian.");
        }
    }

    public override Experiment Resolved => _experiment;

    public override Work Start(RunContext context) => new ImmediateWork(() => Analyse(context));

    private ScalingResult Analyse(RunContext context)
    {
        var catalog = Checks.Binder.Catalog;
        var metropolis = new ScalingAnalyzer((IAcceptanceFunction)catalog.Create(catalog.Find("metropolis")!), _law);
        int?[] dimensions = [.. (_experiment.Dimensions ?? []).Cast<int?>(), null];
        var best = Array.ConvertAll(dimensions, metropolis.Optimum);
        var grid = Enumerable.Range(1, CurvePoints).Select(i => metropolis.At(best[^1].Scale * 3 * i / CurvePoints)).ToList();
        List<ScalingOptimum> optima = [];
        List<ScalingCurve> curves = [];
        foreach (var (rule, analyzer) in _experiment.Acceptance.Zip(_analyzers))
        {
            foreach (var (dimension, reference) in dimensions.Zip(best))
            {
                context.Cancellation.ThrowIfCancellationRequested();
                var optimum = Checks.Ask(rule, () => analyzer.Optimum(dimension));
                optima.Add(new(rule.Name) { Dimension = dimension, Point = ForTarget(optimum), Efficiency = optimum.Speed / reference.Speed, Range = rule.Range });
            }

            var points = grid.ConvertAll(reference => analyzer.At(reference.Scale));
            curves.Add(new(rule.Name) { Points = points.ConvertAll(ForTarget), RelativeSpeeds = [.. points.Select((point, i) => point.Speed / grid[i].Speed)] });
        }

        return new() { Optima = optima, Curves = curves, Information = _information, Conclusion = Summaries.Conclusions.Of(optima) };
    }

    private ScalingPoint ForTarget(ScalingPoint point) => ProductTheory.Rescale(point, _information ?? 1);
}
