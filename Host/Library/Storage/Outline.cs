using System.Text.Json.Serialization;
using Poise.Hosting.Execution;
using Poise.Hosting.Summaries;
using Poise.Units;

namespace Poise.Hosting.Storage;

/// <summary>All that is needed to summarise a run's units. It is stored, so that merging needs neither plugins nor data.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(SampleOutline), "sample")]
[JsonDerivedType(typeof(SweepOutline), "sweep")]
internal abstract record Outline
{
    /// <summary>The number of chains or replications.</summary>
    public required int Units { get; init; }

    public required long Warmup { get; init; }

    public required long Iterations { get; init; }

    [JsonIgnore]
    public long Steps => Warmup + Iterations;

    /// <summary>The work of reading finished units.</summary>
    public abstract Work Finished(RunContext context);
}

internal sealed record SampleOutline : Outline
{
    public required long Thin { get; init; }

    public required bool SavesDraws { get; init; }

    public required IReadOnlyList<string> Variables { get; init; }

    /// <summary>How many of the leading variables are parameters; the rest are derived.</summary>
    public required int Parameters { get; init; }

    public required string Acceptance { get; init; }

    public required bool UsesCoins { get; init; }

    public required bool FollowsTrajectories { get; init; }

    public required bool TunesScale { get; init; }

    public required double? TargetRate { get; init; }

    public override Work Finished(RunContext context) => new SampleWork(this, context, create: null, stop: null);
}

internal sealed record SweepOutline : Outline
{
    public required IReadOnlyList<double> Scales { get; init; }

    public required IReadOnlyList<string> Functionals { get; init; }

    public required int Lag { get; init; }

    public required bool MeasuresMultivariateEss { get; init; }

    public required bool UsesGradients { get; init; }

    public required IReadOnlyList<string> Parameters { get; init; }

    public required IReadOnlyList<CurveOutline> Curves { get; init; }

    public override Work Finished(RunContext context) => Work(context, create: null);

    public Work Work(RunContext context, Func<int, int, Replication>? create) =>
        new ReplicatedWork(Curves.Count, Units, Steps, context, create, records => SweepSummary.Of(this, records, context.Remarks));
}

internal sealed record CurveOutline(string Acceptance, int Dimension, bool UsesCoins, ScalingPoint? Theory);
