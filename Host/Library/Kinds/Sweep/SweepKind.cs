using Poise.Hosting.Kinds.Replicated;
using Poise.Hosting.Running;
using Poise.Sampling;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sweep;

/// <summary><c>kind: sweep</c>.</summary>
internal sealed class SweepKind() : Kind<SweepExperiment, SweepPlan, SweepResult>("sweep")
{
    public override IReadOnlyList<string> TableNames => ["optimum", "sweep"];

    public override Work Reopen(RunContext context) =>
        WorkOf(SweepOutline.Of(context.Store!.Manifest), context, create: null, watched: null);

    protected override SweepPlan Plan(SweepExperiment experiment, PlanChecks checks) =>
        new(experiment, checks);

    protected override Work Start(SweepPlan plan, RunContext context)
    {
        var sweep = plan.Resolved;
        long? pilot = sweep.Covariance == ProposalCovariance.Pilot ? sweep.PilotIterations : null;
        var seed = sweep.Seed!.Value;
        var create = ReplicationStart.Prepare(plan.Curves, plan.Designs, seed, plan.Covariance, pilot, context);
        return WorkOf(plan.Outline, context, create, plan.Curves.Samplers[0]);
    }

    protected override ResultView View(SweepResult result) => new()
    {
        Tables =
        [
            SweepTables.Optima(result) with { Keys = ["dimension"] },
            SweepTables.Points(result) with { Keys = ["dimension", "scale"] },
        ],
        Figures = SweepFigures.Of(result),
    };

    private static ReplicatedWork WorkOf(
        SweepOutline outline, RunContext context, Func<int, int, Replication>? create, Sampler? watched)
    {
        SweepResult Summarise(IReadOnlyList<ReplicationRecord[]> records) =>
            SweepSummary.Of(outline, records, context.Remarks);
        return new(outline.Curves.Count, outline.Units, outline.Steps, context, create, Summarise)
        {
            Watched = watched,
        };
    }
}
