using Poise.Hosting.Config;
using Poise.Hosting.Output;
using Poise.Hosting.Planning;
using Poise.Hosting.Storage;

namespace Poise.Hosting.Execution;

/// <summary>The whole way of a run: config, plan, units of work, result, files.</summary>
internal static class Pipeline
{
    public static ExperimentResult Run(PlanningScope scope, ConfigSource source, RunOptions options, CancellationToken cancellation)
    {
        if (options is { OutputFolder: null, Existing: ExistingResults.Resume })
        {
            throw new InputException("", "Resuming needs the folder of the run to continue. Name it with --out.");
        }

        using var folder = options.OutputFolder is null ? null : RunFolder.Open(options.OutputFolder, options.Existing);
        var earlier = options.Existing == ExistingResults.Resume ? CheckpointStore.Open(folder!.Path)?.Manifest : null;
        var plan = scope.Plan(source, earlier?.Seed);
        CheckShard(options.Shard, plan, hasSeed: source.Root["seed"] is not null);
        var manifest = plan.Manifest(options.Shard, withChecksums: folder is not null && plan.Outline is not null);
        manifest = earlier?.ContinuedAs(manifest, folder!.Path) ?? manifest;
        folder?.Protect(plan.InputFiles);
        if (options.Existing == ExistingResults.Resume && earlier is null && folder!.HoldsResults)
        {
            throw new InputException(
                folder.Path,
                "holds results but no checkpoints to resume from. Replace them with --overwrite, or choose another folder.");
        }

        var context = new RunContext(options.ThreadCount, new(options.Progress), scope.Remarks, cancellation)
        {
            Shard = options.Shard,
            Store = folder is not null && plan.Outline is not null ? new CheckpointStore(folder.Path, manifest) : null,
            CheckpointInterval = TimeSpan.FromSeconds(plan.CheckpointSeconds),
        };
        var work = plan.Start(context);

        // Only now, with nothing left to refuse, is anything in the folder touched.
        if (earlier is null && folder is not null)
        {
            CheckpointStore.Clear(folder.Path);
        }

        context.Store?.Update(manifest.Outline!);
        return Complete(work, manifest, folder, context);
    }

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
            folder.Replace(ResultFiles.Of(result, context.Shard is null ? work.DrawsWriter : null), context.Threads, context.Cancellation);
        }

        return result;
    }

    private static ShardResult CompleteShard(Work work, RunContext context)
    {
        JobRunner.Run(work.Jobs, "Sampling", context);
        return new() { Conclusion = $"Shard {context.Shard} is finished. Join all {context.Shard!.Count} with poise merge." };
    }

    private static void CheckShard(Shard? shard, Plan plan, bool hasSeed)
    {
        if (shard is not null && plan.Outline is null)
        {
            throw new InputException("$.kind", "only a sample or a sweep can be cut into shards. Run this one whole.");
        }

        if (shard is not null && !hasSeed)
        {
            throw new InputException("$.seed", "is required for shards, or each would draw its own. Add one, or pass --set seed=1 to every shard.");
        }
    }
}
