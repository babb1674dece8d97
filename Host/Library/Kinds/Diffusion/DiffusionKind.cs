using Poise.Hosting.Kinds.Replicated;
using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Diffusion;

/// <summary><c>kind: diffusion</c>.</summary>
internal sealed class DiffusionKind() : Kind<DiffusionExperiment, DiffusionPlan, DiffusionResult>("diffusion")
{
    public override IReadOnlyList<string> TableNames => ["diffusion", "autocorrelation"];

    protected override DiffusionPlan Plan(DiffusionExperiment experiment, PlanChecks checks) =>
        new(experiment, checks);

    protected override Work Start(DiffusionPlan plan, RunContext context) => new ReplicatedWork(
        plan.Designs.Count,
        plan.Resolved.Replications,
        plan.Curves.Warmup + plan.Resolved.Iterations,
        context,
        ReplicationStart.Prepare(
            plan.Curves, plan.Designs, plan.Resolved.Seed!.Value, covariance: null, pilotIterations: null, context),
        records => DiffusionSummary.Of(plan, records, context.Remarks))
    {
        Watched = plan.Curves.Samplers[0],
    };

    protected override ResultView View(DiffusionResult result) => new()
    {
        Tables =
        [
            DiffusionTables.Comparisons(result) with { Keys = ["dimension"] },
            DiffusionTables.Autocorrelations(result) with { Keys = ["dimension"] },
        ],
        Aside = $"The target's I is {Wording.Number(result.Information)}.",
        Figures = DiffusionFigures.Of(result),
        Keys = [("information", result.Information)],
    };
}
