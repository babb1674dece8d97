using Poise.Hosting.Config;
using Poise.Hosting.Kinds;
using Poise.Hosting.Kinds.Diffusion;
using Poise.Hosting.Kinds.Sample;
using Poise.Hosting.Kinds.Sample.Predictions;
using Poise.Hosting.Kinds.Scaling;
using Poise.Hosting.Kinds.Sweep;

namespace Poise.Hosting.Operations;

/// <summary>The kinds of experiment. A new one is a folder under Kinds, and a line here.</summary>
internal static class KnownKinds
{
    public static IReadOnlyList<Kind> All { get; } =
    [
        new ScalingKind(),
        new SampleKind(),
        new SweepKind(),
        new DiffusionKind(),
    ];

    public static IEnumerable<string> TableNames =>
        All.SelectMany(kind => kind.TableNames).Concat(PredictionViews.TableNames);

    /// <exception cref="InputException">There is none of that name.</exception>
    public static Kind Named(string? name) =>
        All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            "$.kind",
            $"{(name is null ? "is required" : $"unknown kind \"{name}\"")}. "
            + Wording.Suggest(name ?? "", All.Select(kind => kind.Name)));

    public static Kind Of(Experiment experiment) => All.First(kind => kind.ExperimentType == experiment.GetType());

    /// <summary>A shard's result is of no kind, and shows nothing.</summary>
    public static ResultView View(ExperimentResult result) =>
        PredictionViews.Of(result) ?? All.Select(kind => kind.View(result)).FirstOrDefault(view => view is not null)
            ?? new();

    public static JsonObject Schema(Binder binder) =>
        new ConfigSchema(binder).Build(All.Select(kind => (kind.Name, kind.Defaults())));
}
