using Poise.Hosting.Kinds.Replicated;
using Poise.Numerics;
using Poise.Sampling;
using Poise.Scaling;
using Poise.Spaces;
using Poise.Tuning;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sweep;

/// <summary>A checked sweep experiment, with its defaults settled.</summary>
internal sealed class SweepPlan : Plan
{
    private const int LargestDimensionForDefaultEss = 50;

    public SweepPlan(SweepExperiment experiment, PlanChecks checks)
    {
        Curves = CurveSamplers.Of(experiment, experiment.Scales?.Count ?? 1, checks)
            .With(experiment.Samples, experiment.Surrogate);
        var samplers = Curves.Samplers;
        var theory = Curves.AskEach(
            sampler => sampler is { Weight: not Weight.Estimate, NewScreen: null } ? TuningPlan.Theory(sampler) : null);
        if (samplers[0].Mover.Plugin is IRandomWalk walk
            && !checks.Ask(experiment.Proposal, () => NoiseLengths.AreGaussian(walk)))
        {
            checks.Remarks.Note(
                "The theory's optimum is that of the Gaussian walk, from which this walk's differs in few dimensions. "
                + "\"poise optimal\" with --proposal and --dimension gives its own.");
        }

        checks.Require(
            experiment.Scales is not null || samplers[0].Mover.TunesScale,
            "$.scales",
            $"is required, since \"{experiment.Proposal.Name}\" has no step size to tune. Give the ones to try.");
        var largest = samplers.Max(sampler => sampler.Dimension);
        var centre = theory[0]?.Scale ?? samplers[0].Scaling.Scale(theta: 6);
        double DefaultScale(int i) => Math.Round(centre * Math.Exp(i * 0.16 / samplers[0].Scaling.StepPower), 3);
        Resolved = experiment with
        {
            Warmup = Curves.Warmup,
            Scales = experiment.Scales ?? [.. Enumerable.Range(-5, 11).Select(DefaultScale)],
            MultivariateEss =
                experiment.MultivariateEss ?? (samplers.Exists(HasCost) && largest <= LargestDimensionForDefaultEss),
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
        Designs = samplers.ConvertAll(
            sampler => Curves.Checked(
                new(
                    sampler,
                    Resolved.Scales,
                    Functionals(sampler, checks),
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
            UsesGradients = samplers[0].KeepsGradient,
            Parameters = samplers.MaxBy(sampler => sampler.Dimension)!.Space.ReportedNames,
            Curves = [.. samplers.Zip(
                theory,
                (sampler, best) => new CurveOutline(sampler.Rule.Name, sampler.Dimension, HasCost(sampler), best))],
        };
    }

    public override SweepExperiment Resolved { get; }

    public CurveSamplers Curves { get; }

    public Preconditioner? Covariance { get; }

    public List<SweepDesign> Designs { get; }

    public override double CheckpointSeconds => Resolved.CheckpointSeconds;

    public override SweepOutline Outline { get; }

    // Evaluations are counted as flips, so that all methods can be ranked on one scale.
    private static bool HasCost(Sampler sampler) => sampler.Weight == Weight.Bound || sampler.CountsEvaluations;

    private List<Functional> Functionals(Sampler sampler, PlanChecks checks) =>
    [
        .. Resolved.Functionals.Select((name, i) => Functional.Named(name, sampler.Space.Variables)
            ?? (Functional?)checks.Binder.Fail(
                $"$.functionals[{i}]",
                $"unknown functional \"{name}\". "
                + $"{Wording.Suggest(name, [.. Functional.Names, .. sampler.Space.Variables])}")
            ?? default),
    ];
}
