using Poise.Hosting.Checkpoints;
using Poise.Hosting.Config;

namespace Poise.Hosting.Operations;

/// <summary>
/// <c>poise submit</c>: a job array of shards and a merge job that waits for it. The tasks run a frozen copy of the
/// config, so that editing the original while they queue changes nothing.
/// </summary>
internal sealed class SlurmSubmission
{
    private const string ThreadsOption = "--threads \"${SLURM_CPUS_PER_TASK:-1}\"";
    private const string ConfigName = "config.json", ManifestName = "manifest.json", JobsName = "jobs";
    private const string ShardScript = "shard.sh", MergeScript = "merge.sh";

    private readonly SlurmOptions _options;
    private readonly string _output, _scripts;
    private readonly string[] _pluginFolders;
    private readonly Manifest _manifest;
    private readonly List<int> _unfinished;
    private readonly int _shards;
    private readonly Manifest? _earlier;

    /// <exception cref="InputException">
    /// The config is bad, or is not the one that the folder was submitted with.
    /// </exception>
    public SlurmSubmission(
        PlanningScope scope, ConfigSource source, SlurmOptions options, string? output, IEnumerable<string> plugins)
    {
        ArgumentOutOfRangeException.ThrowIfZero(options.Command.Count);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Shards ?? 1, 1, nameof(options.Shards));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            options.Shards ?? 1, Limits.Replications, nameof(options.Shards));
        (_options, _pluginFolders) = (options, [.. plugins]);
        _output = Path.GetFullPath(output ?? throw new InputException(
            nameof(RunOptions.OutputFolder), "is required: name a folder that every node sees."));
        _scripts = !_output.Contains('\\')
            ? Path.Combine(_output, "slurm")
            : throw new InputException(
                _output, "holds a backslash, which Slurm drops from the paths of logs. Choose another folder.");
        _earlier = WasSubmitted ? ManifestFile.Read(Script(ManifestName)) : null;
        var run = scope.Plan(source, _earlier);
        run.RequireShardable();
        _shards =
            options.Shards ?? _earlier?.Shard!.Count ?? Math.Min(run.Plan.Outline!.Units, SlurmOptions.DefaultShards);
        _manifest = run.Manifest(new Shard(1, _shards), isStored: true);
        _manifest =
            _earlier?.ContinuedAs(_manifest, _output, "Undo the change, or choose another folder.") ?? _manifest;
        _unfinished = [.. Enumerable.Range(1, _shards).Where(shard => !IsFinished(ShardFolder(shard)))];
    }

    private string ShardBody =>
        $"""
        #!/bin/sh
        # One shard. A task that is requeued, or submitted again, resumes from its checkpoints.
        exec {Poise} run {Quote(Script(ConfigName))}{PluginOptions} \
          --shard "$SLURM_ARRAY_TASK_ID/{_shards}" --out {QuotedShardsFolder}/"$SLURM_ARRAY_TASK_ID" \
          --resume {ThreadsOption}

        """;

    private string MergeBody =>
        $"""
        #!/bin/sh
        # Joins the shards, or names those that are unfinished.
        cd {QuotedShardsFolder} || exit 1
        exec {Poise} merge $(seq 1 {_shards}) --out {Quote(_output)} --overwrite {ThreadsOption}

        """;

    // Poise 1.0 left a manifest behind when Slurm refused the jobs.
    private bool WasSubmitted =>
        File.Exists(Script(ManifestName))
        && (File.Exists(Script(JobsName)) || Directory.Exists(Path.Combine(_output, "shards")));

    private string Poise => string.Join(' ', _options.Command.Select(Quote));

    private string PluginOptions =>
        string.Concat(_pluginFolders.Select(folder => $" --plugins {Quote(Path.GetFullPath(folder))}"));

    private string QuotedShardsFolder => Quote(Path.Combine(_output, "shards"));

    /// <summary>A word that a POSIX shell reads back as this text, whatever it holds.</summary>
    public static string Quote(string text) =>
        text.Length > 0 && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-=:,%".Contains(letter))
            ? text
            : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>The commands and scripts that <see cref="Submit"/> would use. Nothing is written.</summary>
    public string DryRun()
    {
        static string Job(string[] arguments, string script) =>
            $"# sbatch {string.Join(' ', arguments.Select(Quote))}\n{script}\n";
        return _unfinished.Count == 0
            ? Job(MergeArguments(array: null), MergeBody)
            : Job(ArrayArguments(), ShardBody) + Job(MergeArguments("ARRAY_JOB"), MergeBody);
    }

    /// <summary>Submits what is unfinished, and says what that was.</summary>
    public string Submit()
    {
        if (_unfinished.Count == 0
            && JsonNode.DeepEquals(ResultFiles.Read(_output)?["config"], Json.WithoutNulls(_manifest.Config)))
        {
            return $"Nothing to submit: all {_shards} shards are finished and merged in {_output}.";
        }

        var jobs = File.Exists(Script(JobsName)) ? File.ReadAllLines(Script(JobsName)) : [];
        if (SlurmClient.Queued([.. jobs.Where(job => job.Length > 0)]) is [_, ..] queued)
        {
            var lacksOnlyMerge = jobs.Length == 1 && _earlier?.Differences(_manifest, mayGrow: false) is [];
            return lacksOnlyMerge
                ? $"The shards are in the queue as job {jobs[0]}. Submitted {SubmitMerge(jobs[0])}"
                : throw new InputException(
                    _output,
                    "its jobs are still in the queue. "
                    + $"Wait for them, or cancel them with: scancel {string.Join(' ', queued)}");
        }

        RequireRoomInArray();
        WriteScripts();
        var array = _unfinished.Count == 0 ? null : SlurmClient.Submit(ArrayArguments());

        // Only now is the folder bound to this experiment, so that a refusal by Slurm blocks nothing.
        ManifestFile.Write(Script(ManifestName), _manifest);
        AtomicFile.WriteText(Script(JobsName), $"{array}\n");
        return array is null
            ? $"All shards are finished. Submitted {SubmitMerge(array)}"
            : $"Submitted shards {Ranges()} of {_shards} as job {array}, and {SubmitMerge(array)}";
    }

    private void RequireRoomInArray()
    {
        if (_earlier is null && SlurmClient.LargestArray() is { } largest && _shards > largest)
        {
            throw new InputException(
                "--shards",
                largest < 1
                    ? "this cluster allows no job arrays. Submit each poise run --shard yourself, then poise merge."
                    : $"this cluster allows {largest} tasks in an array, not {_shards}. "
                        + $"Give --shards {largest} or fewer; the results are the same.");
        }
    }

    private void WriteScripts()
    {
        using var folder = Pipeline.Open(_output, ExistingResults.Resume);
        if (_earlier is null && (folder.HoldsResults || CheckpointStore.Exists(_output)))
        {
            throw new InputException(_output, "already holds results. Choose another folder.");
        }

        AtomicFile.WriteText(Script(ConfigName), Json.Text(Json.WithoutNulls(_manifest.Config)!) + "\n");
        AtomicFile.WriteText(Script(ShardScript), ShardBody);
        AtomicFile.WriteText(Script(MergeScript), MergeBody);
    }

    private string SubmitMerge(string? array)
    {
        try
        {
            var merge = SlurmClient.Submit(MergeArguments(array));
            AtomicFile.WriteText(Script(JobsName), $"{array}\n{merge}\n");
            return $"the merge as job {merge}. The results will be in {_output}, and the logs in {_scripts}.";
        }
        catch (RunException failure) when (array is not null)
        {
            throw new RunException(
                $"The shards are job {array}, but their merge was refused: {failure.Message.TrimEnd('.')}. "
                + "Submit again with the same --out to add it.",
                failure);
        }
    }

    private string Script(string name) => Path.Combine(_scripts, name);

    private string ShardFolder(int shard) => Path.Combine(_output, "shards", $"{shard}");

    private bool IsFinished(string folder) =>
        CheckpointStore.Open(folder) is { } store
        && store.Manifest.Differences(_manifest, mayGrow: false) is []
        && !ShardMerger.Unfinished(store).Any();

    // Such as 1-4,7.
    private string Ranges() =>
        string.Join(',', _unfinished.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private string[] ArrayArguments() =>
        Arguments(ShardScript, "--job-name=poise", $"--array={Ranges()}", Log("shard-%a"));

    // After any outcome, so that a failed shard is named in the merge's log and leaves no job waiting for ever.
    private string[] MergeArguments(string? array)
    {
        string[] dependency = array is null ? [] : [$"--dependency=afterany:{array}"];
        return Arguments(MergeScript, ["--job-name=poise-merge", Log("merge"), .. dependency]);
    }

    // Slurm expands % anywhere in a log's path.
    private string Log(string pattern) =>
        $"--output={_scripts.Replace("%", "%%", StringComparison.Ordinal)}/{pattern}.log";

    // Given as arguments and not as #SBATCH lines, whose quoting rules are not the shell's.
    private string[] Arguments(string script, params string[] own)
    {
        (string Name, object? Value)[] resources =
        [
            ("cpus-per-task", _options.Cpus), ("partition", _options.Partition), ("time", _options.Time),
            ("mem", _options.Memory), ("account", _options.Account),
        ];
        return
        [
            "--parsable", .. own, "--requeue", "--open-mode=append", $"--chdir={_scripts}",
            .. resources.Where(resource => resource.Value is not null)
                .Select(resource => $"--{resource.Name}={resource.Value}"),
            Script(script),
        ];
    }
}
