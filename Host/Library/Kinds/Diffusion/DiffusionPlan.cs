using Poise.Hosting.Kinds.Common;
using Poise.Hosting.Kinds.Replicated;
using Poise.Scaling;
using Poise.Units;

namespace Poise.Hosting.Kinds.Diffusion;

/// <summary>A checked diffusion experiment, with its defaults settled.</summary>
internal sealed class DiffusionPlan : Plan
{
    public DiffusionPlan(DiffusionExperiment experiment, PlanChecks checks)
    {
        checks.Require(
            experiment.Proposal.Instance is IRandomWalk,
            "$.proposal",
            "the diffusion limit is that of a random walk. Use \"random-walk\".");
        var component = ProductTheory.Of(experiment.Target, checks);
        (Information, Langevin) = (component.Information, new LangevinLimit(component));
        experiment = experiment with
        {
            Dimensions = experiment.Dimensions ?? [2, 10, 50],
            Times = experiment.Times ?? [.. Enumerable.Range(1, 10).Select(i => i / (2 * Information))],
        };
        Curves = CurveSamplers.Of(experiment, scales: 1, checks);
        Resolved = experiment with { Warmup = Curves.Warmup };
        if (!Langevin.HasVariance)
        {
            checks.Remarks.Warn(
                $"\"{experiment.Target.Name}\" has no finite variance, so its autocorrelations are not defined. "
                + "Compare the rates and speeds alone.");
        }

        LimitPoints = Curves.AskEach(sampler =>
        {
            var analyzer = new ScalingAnalyzer(
                sampler.Balance ?? throw new InputException(
                    "", $"\"{sampler.Rule.Name}\" is outside the scaling theorem. Use an acceptance function."));
            return ProductTheory.Rescale(
                experiment.Scale is { } scale ? analyzer.At(scale * Math.Sqrt(Information)) : analyzer.Optimum(),
                Information);
        });
        Designs =
        [
            .. Curves.Samplers.Zip(
                LimitPoints,
                (sampler, limit) => Curves.Checked(
                    new(sampler, [limit.Scale], [Functional.First], Lags(sampler.Dimension, checks), false))),
        ];
    }

    public override DiffusionExperiment Resolved { get; }

    public CurveSamplers Curves { get; }

    public double Information { get; }

    public LangevinLimit Langevin { get; }

    public List<ScalingPoint> LimitPoints { get; }

    public List<SweepDesign> Designs { get; }

    private int[] Lags(int dimension, PlanChecks checks)
    {
        int[] lags =
            [.. Resolved.Times!.Select(time => Math.Max(1, (int)Math.Round(time * dimension))).Distinct().Order()];
        checks.Require(
            lags[^1] < Math.Min(Resolved.Iterations, Limits.Lag),
            "$.times",
            $"in {dimension} dimensions the last is a lag of {Wording.Count(lags[^1])} steps, "
            + $"which must be below \"iterations\" and {Wording.Count(Limits.Lag)}.");
        return lags;
    }
}
