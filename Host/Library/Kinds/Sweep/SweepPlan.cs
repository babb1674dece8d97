using Poise.Hosting.Kinds.Replicated;
using Poise.Sampling;
using Poise.Scaling;
using Poise.Tuning;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sweep;

/// <summary>A checked sweep experiment, with its defaults settled.</summary>
internal sealed class SweepPlan : Plan
{
    private const int LargestDimensionForDefaultEss = 50;

    public SweepPlan(SweepExperiment experiment, PlanChecks checks)
    {
        Curves = CurveModels.Of(experiment, experiment.Scales?.Count ?? 1, checks)
            .With(experiment.Samples, experiment.Surrogate);
        var models = Curves.Models;
        var theory = Curves.AskEach(
            model => model is { UsesEstimates: false, NewScreen: null } ? TuningPlan.Theory(model) : null);
        if (models[0].Proposal.Plugin is IRandomWalk walk
            && !checks.Ask(experiment.Proposal, () => NoiseLengths.AreGaussian(walk)))
        {
            checks.Remarks.Note(
                "The theory's optimum is that of the Gaussian walk, from which this walk's differs in few dimensions. "
                + "\"poise optimal\" with --proposal and --dimension gives its own.");
        }

        var largest = models.Max(model => model.Dimension);
        var centre = theory[0]?.Scale ?? models[0].Scaling.Scale(theta: 6);
        double DefaultScale(int i) => Math.Round(centre * Math.Exp(i * 0.16 / models[0].Scaling.StepPower), 3);
        Resolved = experiment with
        {
            Warmup = Curves.Warmup,
            Scales = experiment.Scales ?? [.. Enumerable.Range(-5, 11).Select(DefaultScale)],
            MultivariateEss =
                experiment.MultivariateEss ?? (models.Exists(HasCost) && largest <= LargestDimensionForDefaultEss),
        };
        Covariance =
            checks.Given(experiment.Covariance, largest, ProposalCovariance.Identity, ProposalCovariance.Pilot);
        checks.Require(
            Covariance is null || experiment.Dimensions is null,
            "$.covariance",
            "a matrix fits one dimension only. Remove \"dimensions\", or use \"identity\".");
        checks.Require(experiment.Lag < experiment.Iterations, "$.lag", "must be less than \"iterations\".");
        checks.Require(
            experiment.Functionals.Distinct().Count() == experiment.Functionals.Count,
            "$.functionals",
            "names one twice. Give each once.");
        checks.Require(
            Resolved.MultivariateEss == false || largest <= Diagnostics.MultivariateEss.MostVariables,
            "$.multivariateEss",
            $"is limited to {Diagnostics.MultivariateEss.MostVariables} parameters. Turn it off.");
        Designs = models.ConvertAll(
            model => Curves.Checked(
                new(
                    model,
                    Resolved.Scales,
                    Functionals(model, checks),
                    [experiment.Lag],
                    Resolved.MultivariateEss.Value)));
        Outline = new()
        {
            Units = experiment.Replications,
            Warmup = Curves.Warmup,
            Iterations = experiment.Iterations,
            Scales = Resolved.Scales,
            Functionals = experiment.Functionals,
            Lag = experiment.Lag,
            MeasuresMultivariateEss = Resolved.MultivariateEss.Value,
            UsesGradients = models[0].UsesGradients,
            Parameters = models.MaxBy(model => model.Dimension)!.Space.ReportedNames,
            Curves = [.. models.Zip(
                theory,
                (model, optimum) => new CurveOutline(model.Rule.Name, model.Dimension, HasCost(model), optimum))],
        };
    }

    public override SweepExperiment Resolved { get; }

    public CurveModels Curves { get; }

    public Preconditioner? Covariance { get; }

    public List<SweepDesign> Designs { get; }

    public override double CheckpointSeconds => Resolved.CheckpointSeconds;

    public override SweepOutline Outline { get; }

    // Evaluations are counted as flips, so that all methods can be ranked on one scale.
    private static bool HasCost(Model model) => model.UsesCoins || model.CountsEvaluations;

    private List<Functional> Functionals(Model model, PlanChecks checks) =>
    [
        .. Resolved.Functionals.Select((name, i) => Functional.Named(name, model.Space.Variables)
            ?? (Functional?)checks.Binder.Fail(
                $"$.functionals[{i}]",
                $"unknown functional \"{name}\". "
                + $"{Wording.Suggest(name, [.. Functional.Names, .. model.Space.Variables])}")
            ?? default),
    ];
}
