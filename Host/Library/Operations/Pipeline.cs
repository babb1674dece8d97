using Poise.Hosting.Checkpoints;
using Poise.Hosting.Config;
using Poise.Hosting.Running;

namespace Poise.Hosting.Operations;

/// <summary>The whole way of a run: config, plan, units of work, result, files.</summary>
internal static class Pipeline
{
    public static ExperimentResult Run(
        PlanningScope scope, ConfigSource source, RunOptions options, CancellationToken cancellation)
    {
        if (options is { OutputFolder: null, Existing: ExistingResults.Resume })
        {
            throw new InputException("", "Resuming needs the folder of the run to continue. Name it with --out.");
        }

        var shard = options.Shard is null ? null : Shard.Parse(options.Shard);
        using var folder = options.OutputFolder is null ? null : Open(options.OutputFolder, options.Existing);
        var earlier = options.Existing == ExistingResults.Resume ? CheckpointStore.Open(folder!.Path)?.Manifest : null;
        var run = scope.Plan(source, earlier);
        if (shard is not null)
        {
            CheckShard(run, hasSeed: source.Root["seed"] is not null || earlier is not null, folder);
        }

        var isStored = folder is not null && run.Plan.Outline is not null;
        var manifest = run.Manifest(shard, isStored);
        const string Advice = "Undo the change, choose another folder, or start again with --overwrite.";
        manifest = earlier?.ContinuedAs(manifest, folder!.Path, Advice) ?? manifest;
        folder?.Protect(run.InputFiles);
        if (options.Existing == ExistingResults.Resume && earlier is null && folder!.HoldsResults)
        {
            throw new InputException(
                folder.Path,
                "holds results but no checkpoints to resume from. Replace them with --overwrite, "
                + "or choose another folder.");
        }

        var context = new RunContext(options.ThreadCount, new(options.Progress), scope.Remarks, cancellation)
        {
            Shard = shard,
            Store = isStored ? new CheckpointStore(folder!.Path, manifest) : null,
            CheckpointInterval = TimeSpan.FromSeconds(run.Plan.CheckpointSeconds),
        };
        var work = run.Start(context);

        // Only now, with nothing left to refuse, is anything in the folder touched.
        if (earlier is null && folder is not null)
        {
            CheckpointStore.Clear(folder.Path);
        }

        context.Store?.WriteManifest();
        return Complete(work, manifest, folder, context);
    }

    /// <summary>An output folder, which may hold the results of any kind.</summary>
    public static RunFolder Open(string path, ExistingResults existing) =>
        RunFolder.Open(path, existing, KnownKinds.TableNames);

    /// <summary>Finishes the work, stamps its result, and writes it if there is a folder.</summary>
    public static ExperimentResult Complete(Work work, Manifest manifest, RunFolder? folder, RunContext context)
    {
        ExperimentResult result;
        try
        {
            result = context.Shard is null ? work.Complete() : CompleteShard(work, context);
        }
        catch (RunException failure) when (folder is not null && work.DrawsWriter is { } draws)
        {
            var kept = folder.KeepPartialDraws(draws) is { } path ? $" The draws so far are in {path}." : "";
            throw new RunException($"{failure.Message.TrimEnd('.')}.{kept}", failure.InnerException);
        }

        result = result with
        {
            Warnings = [.. context.Remarks.Warnings],
            Notes = [.. context.Remarks.Notes],
            ResolvedConfig = Json.Text(Json.WithoutNulls(manifest.Config)!),
            Plugins = manifest.Plugins,
        };
        if (folder is not null)
        {
            context.Progress.Begin("Writing");
            var draws = context.Shard is null ? work.DrawsWriter : null;
            var large = work.LargeTables.Select(table => new ResultFile($"{table.Name}.csv", table.Write));
            var files = ResultFiles.Of(result, KnownKinds.View(result), draws, large);
            folder.Replace(files, context.Threads, context.Cancellation);
        }

        return result;
    }

    private static ShardResult CompleteShard(Work work, RunContext context)
    {
        work.RunJobs(context);
        var shard = context.Shard!;
        return new() { Conclusion = $"Shard {shard} is finished. Join all {shard.Count} with poise merge." };
    }

    private static void CheckShard(PlannedRun run, bool hasSeed, RunFolder? folder)
    {
        run.RequireShardable();
        if (!hasSeed)
        {
            throw new InputException(
                "$.seed",
                "is required for shards, or each would draw its own. Add one, or pass --set seed=1 to every shard.");
        }

        if (folder is null)
        {
            throw new InputException(nameof(RunOptions.OutputFolder), "is required for a shard. Give each its own.");
        }
    }
}
