using Poise.Hosting.Execution;
using Poise.Hosting.Storage;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Units;

namespace Poise.Hosting.Planning;

internal sealed class SweepPlan : Plan
{
    private const int LargestDimensionForDefaultEss = 50;

    private readonly SweepExperiment _experiment;
    private readonly CurveModels _curves;
    private readonly Preconditioner? _covariance;
    private readonly List<SweepDesign> _designs;

    public SweepPlan(SweepExperiment experiment, PlanChecks checks)
        : base(checks)
    {
        _curves = CurveModels.Of(experiment, experiment.Scales?.Count ?? 1, checks);
        var models = _curves.Models;
        var theory = models.ConvertAll(model => checks.Ask(experiment.Acceptance[0], () => TuningPlan.Theory(model)));
        var largest = models.Max(model => model.Dimension);
        var centre = theory[0]?.Scale ?? models[0].Scaling.Scale(theta: 6);
        _experiment = experiment with
        {
            Warmup = _curves.Warmup,
            Scales = experiment.Scales
                ?? [.. Enumerable.Range(-5, 11).Select(i => Math.Round(centre * Math.Exp(i * 0.16 / models[0].Scaling.StepPower), 3))],
            MultivariateEss = experiment.MultivariateEss ?? (models.Exists(model => model.UsesCoins) && largest <= LargestDimensionForDefaultEss),
        };
        _covariance = checks.Given(experiment.Covariance, largest, ProposalCovariance.Identity, ProposalCovariance.Pilot);
        checks.Require(
            _covariance is null || experiment.Dimensions is null,
            "$.covariance",
            "a matrix fits one dimension only. Remove \"dimensions\", or use \"identity\".");
        checks.Require(experiment.Lag < experiment.Iterations, "$.lag", "must be less than \"iterations\".");
        checks.Require(experiment.Functionals.Distinct().Count() == experiment.Functionals.Count, "$.functionals", "names one twice. Give each once.");
        checks.Require(
            _experiment.MultivariateEss == false || largest <= Diagnostics.MultivariateEss.MostVariables,
            "$.multivariateEss",
            $"is limited to {Diagnostics.MultivariateEss.MostVariables} parameters. Turn it off.");
        _designs = models.ConvertAll(
            model => _curves.Checked(new(model, _experiment.Scales, Functionals(model), [experiment.Lag], _experiment.MultivariateEss.Value)));
        Outline = new()
        {
            Units = experiment.Replications,
            Warmup = _curves.Warmup,
            Iterations = experiment.Iterations,
            Scales = _experiment.Scales,
            Functionals = experiment.Functionals,
            Lag = experiment.Lag,
            MeasuresMultivariateEss = _experiment.MultivariateEss.Value,
            UsesGradients = models[0].UsesGradients,
            Parameters = [.. models.MaxBy(model => model.Dimension)!.Space.Parameters.Select(parameter => parameter.Name)],
            Curves = [.. models.Zip(theory, (model, optimum) => new CurveOutline(model.Rule.Name, model.Dimension, model.UsesCoins, optimum))],
        };
    }

    public override Experiment Resolved => _experiment;

    public override double CheckpointSeconds => _experiment.CheckpointSeconds;

    public override SweepOutline Outline { get; }

    public override Work Start(RunContext context)
    {
        var pilotIterations = _experiment.Covariance == ProposalCovariance.Pilot ? _experiment.PilotIterations : (long?)null;
        return Outline.Work(context, _curves.Replications(_designs, _experiment.Seed!.Value, _covariance, pilotIterations, context));
    }

    private List<Functional> Functionals(Model model) =>
    [
        .. _experiment.Functionals.Select((name, i) => Functional.Named(name, model.Space.Variables)
            ?? (Functional?)Checks.Binder.Fail(
                $"$.functionals[{i}]",
                $"unknown functional \"{name}\". {Wording.Suggest(name, [.. Functional.Names, .. model.Space.Variables])}")
            ?? default),
    ];
}
