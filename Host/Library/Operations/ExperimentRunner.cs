using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting.Config;
using Poise.Hosting.Operations;

namespace Poise.Hosting;

/// <summary>
/// Runs, validates, merges, diagnoses and submits experiments, any number at once. Get it from the services after
/// <c>AddPoise</c>.
/// </summary>
/// <remarks>
/// Each throws <see cref="InputException"/> for bad input, <see cref="RunException"/> if it fails later, and
/// <see cref="OperationCanceledException"/> when cancelled; a run with an output folder saves a checkpoint first.
/// </remarks>
public sealed partial class ExperimentRunner
{
    private readonly IServiceProvider _services;

    internal ExperimentRunner(IServiceProvider services) => _services = services;

    private PoiseOptions Settings => _services.GetRequiredService<PoiseOptions>();

    private string Folder => Path.GetFullPath(Settings.FileRoot ?? ".");

    /// <summary>Runs an experiment given as typed objects.</summary>
    /// <typeparam name="TResult">The kind of result that it gives.</typeparam>
    public async Task<TResult> RunAsync<TResult>(
        Experiment<TResult> experiment, RunOptions? options = null, CancellationToken cancellationToken = default)
        where TResult : ExperimentResult => options?.Shard is null
            ? (TResult)await StartRun(() => Source(experiment), options, cancellationToken).ConfigureAwait(false)
            : throw new InputException(
                nameof(options.Shard), $"a shard has no typed result. Use {nameof(RunShardAsync)}.");

    /// <summary>Runs the share of a typed experiment that <see cref="RunOptions.Shard"/> names, for merging.</summary>
    public Task<ExperimentResult> RunShardAsync(
        Experiment experiment, RunOptions options, CancellationToken cancellationToken = default) =>
        StartRun(() => Source(experiment), options, cancellationToken);

    /// <summary>Runs a JSON config file.</summary>
    public Task<ExperimentResult> RunFileAsync(
        string path, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StartRun(() => ConfigSource.FromFile(path), options, cancellationToken);

    /// <summary>Runs a configuration section that has the keys of a config file.</summary>
    public Task<ExperimentResult> RunSectionAsync(
        IConfiguration section, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StartRun(() => Source(section), options, cancellationToken);

    /// <summary>Checks an experiment, its data and its plugins, without running it or writing anything.</summary>
    /// <param name="experiment">The experiment.</param>
    /// <param name="options">Only its overrides and its progress are used.</param>
    /// <param name="cancellationToken">Cancels it.</param>
    /// <returns>The warnings and notes that a run would begin with.</returns>
    public Task<Remarks> ValidateAsync(
        Experiment experiment, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StartValidation(() => Source(experiment), options, cancellationToken);

    /// <summary>Checks a JSON config file, as <see cref="ValidateAsync"/> does.</summary>
    public Task<Remarks> ValidateFileAsync(
        string path, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StartValidation(() => ConfigSource.FromFile(path), options, cancellationToken);

    /// <summary>Checks a configuration section, as <see cref="ValidateAsync"/> does.</summary>
    public Task<Remarks> ValidateSectionAsync(
        IConfiguration section, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StartValidation(() => Source(section), options, cancellationToken);

    /// <summary>Summarises and diagnoses anyone's draws.</summary>
    /// <param name="paths">Draws in Poise's layout, or CmdStan's files, one for each chain.</param>
    /// <param name="precision">The precision and confidence to give the required ESS for.</param>
    /// <param name="options">With an output folder, the summary and a report are written there.</param>
    /// <param name="cancellationToken">Cancels it.</param>
    public Task<DrawsResult> DiagnoseAsync(
        IReadOnlyList<string> paths,
        StoppingRule? precision = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default) => Start(
            scope => DiagnoseRun.Run(paths, precision ?? new(), Afresh(options), scope.Remarks, cancellationToken),
            options,
            cancellationToken);

    /// <summary>Joins finished shards into the results that one whole run would have given.</summary>
    /// <param name="folders">The output folders of all the shards.</param>
    /// <param name="options">Its output folder is required.</param>
    /// <param name="cancellationToken">Cancels it.</param>
    public Task<ExperimentResult> MergeAsync(
        IReadOnlyList<string> folders, RunOptions options, CancellationToken cancellationToken = default) => Start(
        scope => ShardMerger.Merge(folders, Afresh(options), scope, cancellationToken), options, cancellationToken);

    /// <summary>Submits a config file to Slurm as shards and a merge; again, only what is unfinished.</summary>
    /// <param name="path">The config.</param>
    /// <param name="slurm">What to ask Slurm for.</param>
    /// <param name="options">Its overrides are used, and its output folder, which every node must see.</param>
    /// <param name="cancellationToken">Cancels it before it begins.</param>
    /// <returns>What was submitted, in words; for a dry run, the commands and scripts.</returns>
    public Task<string> SubmitFileAsync(
        string path, SlurmOptions slurm, RunOptions options, CancellationToken cancellationToken = default) => Start(
            scope =>
            {
                var source = ConfigSource.FromFile(path).With(options.Overrides);
                var submission =
                    new SlurmSubmission(scope, source, slurm, options.OutputFolder, Settings.PluginFolders);
                return slurm.DryRun ? submission.DryRun() : submission.Submit();
            },
            options,
            cancellationToken);

    /// <summary>Runs on the calling thread.</summary>
    internal ExperimentResult Run(ConfigSource source, RunOptions options, CancellationToken cancellation)
    {
        using var supervision = Supervise(options, cancellation);
        using var scope = new PlanningScope(_services);
        return Pipeline.Run(scope, source.With(options.Overrides), Checked(options), cancellation);
    }

    private static RunOptions Checked(RunOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.ThreadCount, 1, nameof(options.Threads));
        return options;
    }

    // A merge or a diagnosis replaces what its folder holds, which asking to resume must not allow.
    private static RunOptions Afresh(RunOptions? options) => options?.Existing == ExistingResults.Resume
        ? throw new InputException(nameof(options.Existing), "only a run can be resumed. Use Refuse or Overwrite.")
        : Checked(options ?? new());

    private static IDisposable Supervise(RunOptions? options, CancellationToken cancellation) =>
        Supervision.Begin(stage => options?.Progress?.Report(new(stage, 0, null)), cancellation);

    private static Task<T> OnOwnThread<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private ConfigSource Source(Experiment experiment) =>
        ConfigSource.FromObject(experiment, KnownKinds.Of(experiment).Name, Folder);

    private ConfigSource Source(IConfiguration section) => new(ConfigReader.FromSection(section), Folder);

    private Task<ExperimentResult> StartRun(Func<ConfigSource> source, RunOptions? options, CancellationToken token) =>
        OnOwnThread(() => Run(source(), options ?? new(), token), token);

    private Task<Remarks> StartValidation(Func<ConfigSource> source, RunOptions? options, CancellationToken token) =>
        Start(
            scope =>
            {
                scope.Plan(source().With(options?.Overrides ?? [])).Plan.Validate(scope.Remarks, token);
                return scope.Remarks;
            },
            options,
            token);

    private Task<T> Start<T>(Func<PlanningScope, T> operation, RunOptions? options, CancellationToken cancellation) =>
        OnOwnThread(
            () =>
            {
                using var supervision = Supervise(options, cancellation);
                using var scope = new PlanningScope(_services);
                return operation(scope);
            },
            cancellation);
}
