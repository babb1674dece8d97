using Poise.Hosting.Kinds.Common;
using Poise.Scaling;

namespace Poise.Hosting.Kinds.Scaling;

/// <summary>A checked scaling experiment, with its defaults settled.</summary>
internal sealed class ScalingPlan : Plan
{
    public ScalingPlan(ScalingExperiment experiment, PlanChecks checks)
    {
        (Resolved, Checks) = (experiment, checks);
        var mover = checks.Mover(experiment.Proposal);
        checks.Require(
            mover.TunesScale,
            experiment.Proposal.Place,
            $"\"{mover.Name}\" has no step size to tune, and so no optimal one. Choose another.");
        checks.Binder.ThrowIfAny();
        Law = mover.Scaling;
        var isWalk = Law == ScalingLaw.RandomWalk;
        checks.Require(
            isWalk || experiment.Dimensions is null,
            "$.dimensions",
            "the exact optimum in d dimensions is known only for a random walk. "
            + $"Remove the dimensions to get the limit for \"{experiment.Proposal.Name}\".");
        checks.Require(
            isWalk || experiment.Target is null,
            "$.target",
            "the scale for a target is known only for a random walk. Remove the target; "
            + "the optimal rate is the same for all.");
        checks.Require(
            !experiment.Noisy || !mover.NeedsGradient,
            "$.noisy",
            $"\"{experiment.Proposal.Name}\" needs a gradient, which a noisy target does not have. Use a random walk.");
        checks.Require(
            (long)experiment.Acceptance.Count * (experiment.Dimensions?.Count ?? 1) <= Limits.Optima,
            "$.dimensions",
            $"rules × dimensions is above the limit of {Wording.Count(Limits.Optima)}. Use fewer.");
        IAcceptanceFunction? Refuse(PluginChoice rule) => (IAcceptanceFunction?)checks.Binder.Fail(
            rule.Place,
            $"\"{rule.Name}\" does not accept by a function of the ratio alone, "
            + "so the scaling theorem does not cover it. A sweep measures its best scale.");
        var functions = experiment.Acceptance.Select(rule => checks.Balance(rule) ?? Refuse(rule)).ToList();
        checks.Binder.ThrowIfAny();
        Analyzers =
        [
            .. functions.Select(
                (function, i) => checks.Ask(experiment.Acceptance[i], () => new ScalingAnalyzer(function!, Law))),
        ];
        Information = experiment.Target is { } target ? ProductTheory.Of(target, checks).Information : null;
        if (experiment is { Target: not null, Dimensions: not null })
        {
            checks.Remarks.Note("The rows for finite dimensions are for a Gaussian with this target's I, "
                + "and approximate for the target itself.");
        }

        NoteWhoseOptima(experiment, checks);
        if (!isWalk)
        {
            checks.Remarks.Note(
                $"The theorem is for random walks. For \"{experiment.Proposal.Name}\" the rates extend its argument, "
                + "and the scales are those of a standard Gaussian.");
        }
    }

    public override ScalingExperiment Resolved { get; }

    /// <summary>Through which the analysis calls the rules, so that one that throws is named.</summary>
    public PlanChecks Checks { get; }

    public ScalingLaw Law { get; }

    public ScalingAnalyzer[] Analyzers { get; }

    public double? Information { get; }

    /// <summary>The walk, if its noise is not Gaussian and so has optima of its own in finite dimensions.</summary>
    public IProposal? OwnNoise { get; private set; }

    private void NoteWhoseOptima(ScalingExperiment experiment, PlanChecks checks)
    {
        var (name, proposal) = (experiment.Proposal.Name, experiment.Proposal.Instance);
        if (experiment.Dimensions is null)
        {
            return;
        }

        if (proposal is not IRandomWalk walk)
        {
            checks.Remarks.Note($"The rows for finite dimensions are those of the Gaussian walk, not of \"{name}\".");
        }
        else if (!checks.Ask(experiment.Proposal, () => NoiseLengths.AreGaussian(walk)))
        {
            OwnNoise = walk;
            checks.Remarks.Note(
                $"The rows for finite dimensions come from simulated steps of \"{name}\", "
                + "and are good to about three digits.");
        }
    }
}
