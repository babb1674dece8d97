using Poise.Hosting.Checkpoints;
using Poise.Hosting.Running;

namespace Poise.Hosting.Operations;

/// <summary>
/// <c>poise merge</c>: gathers the shards' checkpoints in one folder, which is then that of a whole run.
/// </summary>
internal static class ShardMerger
{
    public static ExperimentResult Merge(
        IReadOnlyList<string> folders, RunOptions options, PlanningScope scope, CancellationToken cancellation)
    {
        var remarks = scope.Remarks;
        var output = options.OutputFolder
            ?? throw new InputException(nameof(options.OutputFolder), "is required: name the folder to merge into.");
        if (folders.Count == 0)
        {
            throw new InputException(nameof(folders), "is empty. Name the folder of every shard.");
        }

        if (folders.Contains(output, SamePath.Comparer))
        {
            throw new InputException(output, "is one of the shards. Merge into another folder.");
        }

        var shards = Inspect(folders);
        var manifest = shards[0].Manifest with { Shard = null };
        using var folder = Pipeline.Open(output, options.Existing);
        folder.Protect(manifest.Inputs.Select(input => new FileInfo(input.Path)));
        var store = new CheckpointStore(output, manifest);
        CheckpointStore.Clear(output);
        store.WriteManifest();
        foreach (var shard in shards)
        {
            foreach (var job in Jobs(shard))
            {
                cancellation.ThrowIfCancellationRequested();
                shard.CopyTo(store, job.Name);
            }
        }

        remarks.Add(manifest.Warnings, manifest.Notes);
        var context =
            new RunContext(options.ThreadCount, new(options.Progress), remarks, cancellation) { Store = store };
        var work = StoredFit.WithChecks(Reopen(context), scope, options.Overrides, context);
        return Pipeline.Complete(work, manifest, folder, context);
    }

    /// <summary>The units of a folder that have no sound checkpoint at their last step.</summary>
    public static IEnumerable<string> Unfinished(CheckpointStore store) =>
        Jobs(store).Where(job => !store.HasFinished(job)).Select(job => job.Name);

    private static IReadOnlyList<Job> Jobs(CheckpointStore store) =>
        Reopen(new(1, new(null), new(), default) { Shard = store.Manifest.Shard, Store = store }).Jobs;

    private static Work Reopen(RunContext context) => KnownKinds.Named(context.Store!.Manifest.Kind).Reopen(context);

    private static List<CheckpointStore> Inspect(IReadOnlyList<string> folders)
    {
        List<Problem> problems = [];
        List<(string Folder, CheckpointStore Store)> found = [];
        foreach (var folder in folders)
        {
            try
            {
                var store = CheckpointStore.Open(folder) is { Manifest.Shard: not null } shard
                    ? shard
                    : throw new InputException(folder, "holds no shard. Name the --out folders of runs with --shard.");
                found.Add((folder, store));
            }
            catch (InputException error)
            {
                problems.AddRange(error.Problems);
            }
        }

        var reference = Majority(found);
        foreach (var (folder, store) in found.Except(reference))
        {
            var (first, other) = (reference[0].Store.Manifest, store.Manifest);
            var difference = first.Differences(other, mayGrow: false).FirstOrDefault()?.ToString()
                ?? (other.Shard!.Count == first.Shard!.Count
                    ? "another release of Poise began it, with other keys. Run it again with the same release."
                    : $"it is shard {other.Shard}, and that is {first.Shard}.");
            problems.Add(new(folder, $"is from another experiment than {reference[0].Folder}: {difference}"));
        }

        problems.AddRange(Gaps(reference));
        return problems.Count == 0 ? reference.ConvertAll(shard => shard.Store) : throw new InputException(problems);
    }

    // The experiment is the one that most shards belong to, so that a stray is blamed even when it is named first.
    private static List<(string Folder, CheckpointStore Store)> Majority(List<(string, CheckpointStore Store)> found)
    {
        static bool AreAlike(Manifest first, Manifest second) =>
            (first.Id, first.Shard!.Count, first.Iterations, first.Units)
                == (second.Id, second.Shard!.Count, second.Iterations, second.Units)
            && first.Differences(second, mayGrow: false) is [];
        List<List<(string, CheckpointStore Store)>> groups = [];
        foreach (var shard in found)
        {
            if (groups.Find(group => AreAlike(group[0].Store.Manifest, shard.Store.Manifest)) is { } same)
            {
                same.Add(shard);
            }
            else
            {
                groups.Add([shard]);
            }
        }

        return groups.MaxBy(group => group.Count) ?? [];
    }

    private static IEnumerable<Problem> Gaps(List<(string Folder, CheckpointStore Store)> shards)
    {
        var byShard = shards.ToLookup(shard => shard.Store.Manifest.Shard!);
        var count = byShard.FirstOrDefault()?.Key.Count ?? 0;
        var missing = Enumerable.Range(1, count).Select(index => new Shard(index, count))
            .Where(shard => !byShard.Contains(shard)).ToList();
        if (missing.Count > 0)
        {
            yield return new(
                "",
                $"Shard{(missing.Count == 1 ? "" : "s")} {string.Join(", ", missing)} "
                + $"{(missing.Count == 1 ? "is" : "are")} missing. "
                + "Run what is not yet run, and name every shard's folder.");
        }

        foreach (var same in byShard.Where(same => same.Count() > 1))
        {
            yield return new(
                "",
                $"Shard {same.Key} is doubled, in {string.Join(" and ", same.Select(shard => shard.Folder))}. "
                + "Name it once.");
        }

        foreach (var (folder, store) in shards)
        {
            if (Unfinished(store).ToList() is { Count: > 0 } units)
            {
                yield return new(
                    folder,
                    $"shard {store.Manifest.Shard} is unfinished or damaged ({Wording.List(units)}). "
                    + "Run it again with --resume.");
            }
        }
    }
}
