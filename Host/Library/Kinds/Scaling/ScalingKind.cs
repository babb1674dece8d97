using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Scaling;

/// <summary><c>kind: scaling</c>.</summary>
internal sealed class ScalingKind() : Kind<ScalingExperiment, ScalingPlan, ScalingResult>("scaling")
{
    public override IReadOnlyList<string> TableNames => ["scaling", "curves"];

    protected override ScalingPlan Plan(ScalingExperiment experiment, PlanChecks checks) =>
        new(experiment, checks);

    protected override Work Start(ScalingPlan plan, RunContext context) =>
        new ImmediateWork(() => new ScalingAnalysis(plan).Run(context));

    protected override ResultView View(ScalingResult result) =>
        new()
        {
            Tables = [ScalingTables.Optima(result), ScalingTables.Curves(result)],
            Aside = result.Information is { } information
                ? $"The scales and speeds are for the given target, whose I is {Wording.Number(information)}."
                : null,
            Figures = ScalingFigures.Of(result),
            Keys = result.Information is null ? [] : [("information", result.Information)],
        };
}
