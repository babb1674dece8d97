using Poise.Hosting.Checkpoints;
using Poise.Hosting.Config;
using Poise.Hosting.Kinds.Sample;
using Poise.Hosting.Kinds.Sample.Predictions;
using Poise.Hosting.Running;

namespace Poise.Hosting.Operations;

/// <summary>Opens a finished sample with its model, made again from the stored config. It writes nothing.</summary>
internal static class StoredFit
{
    /// <param name="scope">It must outlive the fit.</param>
    /// <param name="folder">The run's output folder.</param>
    /// <param name="overrides">They may say where a file now lies.</param>
    /// <param name="context">Its threads and token are used.</param>
    /// <exception cref="InputException">It is no finished sample, or its data or code have changed.</exception>
    public static Fit Open(PlanningScope scope, string folder, IReadOnlyList<string> overrides, RunContext context)
    {
        var store = FinishedSample(folder);
        var plan = Plan(scope, store.Manifest, overrides, folder);
        var reading = context with { Remarks = new(), Store = store };
        var work = KnownKinds.Named(store.Manifest.Kind).Reopen(reading);
        var result = (SampleResult)work.Complete();
        if (Rereading.Doubt(plan, work.Jobs) is { } doubt)
        {
            context.Remarks.Warn($"{folder}: {doubt}");
        }

        return new(plan, result) { Name = folder };
    }

    /// <summary>A fit with a new instance of its target, if the one that it had was disposed.</summary>
    public static Fit Revived(PlanningScope scope, Fit fit) => fit.Plan.Origin is var (source, manifest)
        ? fit with { Plan = Unchanged(scope.Plan(source, manifest), manifest, fit.Name), Fitted = null }
        : fit;

    /// <summary>Adds the checks of fit to a merge, if the model and its data are still at hand.</summary>
    public static Work WithChecks(Work merged, PlanningScope scope, IReadOnlyList<string> overrides, RunContext context)
    {
        var manifest = context.Store!.Manifest;
        try
        {
            return manifest.Predicts ?? Predicts(manifest, scope)
                ? new PredictingWork(merged, Plan(scope, manifest, overrides, "the shards"), context)
                : merged;
        }
        catch (InputException error)
        {
            context.Remarks.Note($"The model is not at hand for a leave-one-out: {error.Problems[0]}");
            return merged;
        }
    }

    // Only the app's own plugins are asked, so that a merge loads no folder for a target that may not need it.
    private static bool Predicts(Manifest manifest, PlanningScope scope)
    {
        var catalog = scope.Binder(new(new(), Environment.CurrentDirectory)).Catalog;
        return manifest.Kind == SampleKind.Word
            && catalog.Find($"{(manifest.Config["target"] as JsonObject)?["type"]}") is { } entry
            && catalog.Create(entry) is IPredictiveTarget;
    }

    private static CheckpointStore FinishedSample(string folder)
    {
        var store = CheckpointStore.Open(folder) ?? throw new InputException(
            folder,
            Directory.Exists(folder)
                ? $"holds no run. Name the output folder of a sample, with its {CheckpointStore.FolderName} folder."
                : "there is no such folder. Name the output folder of a sample.");
        var obstacle = store.Manifest switch
        {
            { Kind: not SampleKind.Word and var kind } => $"holds a {kind}, which has no draws. Name a sample.",
            { Shard: not null } => "holds one shard. Join the shards with poise merge first.",
            _ when ShardMerger.Unfinished(store).Any() =>
                "holds a run that is unfinished or damaged. Finish it with --resume.",
            _ => null,
        };
        return obstacle is null ? store : throw new InputException(folder, obstacle);
    }

    private static SamplePlan Plan(PlanningScope scope, Manifest stored, IReadOnlyList<string> overrides, string name)
    {
        var root = ConfigReader.FromJson(Json.Text(Json.WithoutNulls(stored.Config)!), name, isOverride: false);
        var source = new ConfigSource(root, Environment.CurrentDirectory).With(overrides);

        // Before anything is read or run, so that a change is not reported as whatever it happens to break.
        if (overrides.Count == 0)
        {
            var files = scope.Binder(source).Files;
            RefuseAny(name, [.. stored.Inputs.Select(input => Change(input, files)).OfType<Problem>()]);
        }

        return Unchanged(scope.Plan(source, stored), stored, name);
    }

    private static SamplePlan Unchanged(PlannedRun run, Manifest stored, string name)
    {
        RefuseAny(name, stored.Differences(run.Manifest(shard: null, isStored: true), mayGrow: false));
        return (SamplePlan)run.Plan;
    }

    private static Problem? Change(InputStamp input, FileAccessPolicy files)
    {
        if (!File.Exists(files.Resolve(input.Path)))
        {
            return new(input.Path, "is missing. If it has moved, give its place with --set, as in target.data=PATH.");
        }

        return Checksum.OfFile(input.Path) == input.Checksum ? null : new(input.Path, "has changed since the run.");
    }

    private static void RefuseAny(string name, List<Problem> changes)
    {
        if (changes.Count > 0)
        {
            const string Advice = "its draws belong to the model and data as they were. Restore them, or fit again.";
            throw new InputException([.. changes, new(name, Advice)]);
        }
    }
}
