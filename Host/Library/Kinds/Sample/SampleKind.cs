using Poise.Hosting.Kinds.Sample.Predictions;
using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample;

/// <summary><c>kind: sample</c>, whose view also serves draws from elsewhere.</summary>
internal sealed class SampleKind() : Kind<SampleExperiment, SamplePlan, DrawsResult>(Word)
{
    public const string Word = "sample";

    public override IReadOnlyList<string> TableNames =>
        ["summary", "estimates", "chains", "trees", "cost", .. MethodSummary.TableNames];

    public override Work Reopen(RunContext context) =>
        new SampleWork(SampleOutline.Of(context.Store!.Manifest), context, plan: null);

    protected override SamplePlan Plan(SampleExperiment experiment, PlanChecks checks)
    {
        var plan = SamplePlanner.Plan(experiment, checks);
        plan.Words = checks.Ask(experiment.Target, () => ModelWords.Of(plan.Setting.Target.Plugin));
        if (new DrawsSize(plan.Outline, experiment.Chains, writesCsv: true).Announcement is { } size)
        {
            checks.Remarks.Note(size);
        }

        return plan;
    }

    protected override Work Start(SamplePlan plan, RunContext context) =>
        new PredictingWork(new SampleWork(plan.Outline, context, plan), plan, context);

    protected override ResultView View(DrawsResult result) =>
        result is SampleResult sample ? SampleView.Of(sample) : DrawsView.Of(result);
}
