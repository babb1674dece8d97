using Poise.Hosting.Execution;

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
        checks.Require(
            isWalk || experiment.Dimensions is null,
            "$.dimensions",
            "the exact optimum in d dimensions is known only for a random walk. "
            + $"Remove the dimensions to get the limit for \"{experiment.Proposal.Name}\".");
        checks.Require(
            isWalk || experiment.Target is null,
            "$.target",
            "the scale for a target is known only for a random walk. Remove the target; the optimal rate is the same for all.");
        checks.Require(
            (long)experiment.Acceptance.Count * (experiment.Dimensions?.Count ?? 1) <= Limits.Optima,
            "$.dimensions",
            $"rules × dimensions is above the limit of {Wording.Count(Limits.Optima)}. Use fewer.");
        var functions = experiment.Acceptance.Select(rule => checks.Balance(rule) ?? (IAcceptanceFunction?)checks.Binder.Fail(
            rule.Place,
            $"\"{rule.Name}\" does not accept by a function of the ratio alone, "
            + "so the scaling theorem does not cover it. A sweep measures its best scale.")).ToList();
        checks.Binder.ThrowIfAny();
        _analyzers = [.. functions.Select((function, i) => checks.Ask(experiment.Acceptance[i], () => new ScalingAnalyzer(function!, _law)))];
        _information = experiment.Target is { } target ? ProductTheory.Of(target, checks).Information : null;
        if (experiment is { Target: not null, Dimensions: not null })
        {
            checks.Remarks.Note("The rows for finite dimensions are exact for a Gaussian with this target's I, and approximate for the target itself.");
        }

        if (!isWalk)
        {
            checks.Remarks.Note(
                $"The theorem is for random walks. For \"{experiment.Proposal.Name}\" the rates extend its argument, "
                + "and the scales are those of a standard Gaussian.");
        }
    }

    public override Experiment Resolved => _experiment;

    public override Work Start(RunContext context) => new ImmediateWork(() => Analyse(context));

    private ScalingResult Analyse(RunContext context)
    {
        var catalog = Checks.Binder.Catalog;
        var metropolis = new ScalingAnalyzer((IAcceptanceFunction)catalog.Create(catalog.Find("metropolis")!), _law);
        var dimensions = _experiment.Dimensions ?? [];
        var optima = new ScalingOptimum[_analyzers.Length * (dimensions.Count + 1)];
        for (var d = 0; d <= dimensions.Count; d++)
        {
            int? dimension = d < dimensions.Count ? dimensions[d] : null;
            var reference = metropolis.Optimum(dimension).Speed;
            for (var i = 0; i < _analyzers.Length; i++)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                var (rule, analyzer) = (_experiment.Acceptance[i], _analyzers[i]);
                optima[(i * (dimensions.Count + 1)) + d] = Checks.Ask(rule, () =>
                {
                    var point = analyzer.Optimum(dimension);
                    return new ScalingOptimum(rule.Name)
                    {
                        Dimension = dimension,
                        Point = ForTarget(point),
                        Efficiency = point.Speed / reference,
                        Range = rule.Range,
                    };
                });
            }
        }

        ScalingCurve[] curves = [.. _analyzers.Select((analyzer, i) => Curve(_experiment.Acceptance[i].Name, analyzer, metropolis))];
        return new() { Optima = optima, Curves = curves, Information = _information, Conclusion = Summaries.Conclusions.Of(optima) };
    }

    // The scales reach well past every optimum, to where hardly a move is accepted.
    private ScalingCurve Curve(string name, ScalingAnalyzer analyzer, ScalingAnalyzer metropolis)
    {
        var (points, relative) = (new ScalingPoint[CurvePoints], new double[CurvePoints]);
        for (var i = 0; i < CurvePoints; i++)
        {
            var point = analyzer.At(_law.Scale(theta: 64) * (i + 1) / CurvePoints);
            (points[i], relative[i]) = (ForTarget(point), point.Speed / metropolis.At(point.Scale).Speed);
        }

        return new(name) { Points = points, RelativeSpeeds = relative };
    }

    private ScalingPoint ForTarget(ScalingPoint point) => ProductTheory.Rescale(point, _information ?? 1);
}
