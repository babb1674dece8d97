using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting.Config;
using Poise.Hosting.Operations;

namespace Poise.Hosting;

/// <summary>Runs experiments, any number at once. Get it from the services after <c>AddPoise</c>.</summary>
/// <remarks>
/// A run throws <see cref="InputException"/> for bad input, <see cref="RunException"/> if it fails later, and
/// <see cref="OperationCanceledException"/> when cancelled, after saving a checkpoint if it has an output folder.
/// </remarks>
public sealed class ExperimentRunner
{
    private readonly IServiceProvider _services;

    internal ExperimentRunner(IServiceProvider services) => _services = services;

    private string Folder => Path.GetFullPath(_services.GetRequiredService<PoiseOptions>().FileRoot ?? ".");

    /// <summary>Runs an experiment given as typed objects.</summary>
    /// <typeparam name="TResult">The kind of result that it gives.</typeparam>
    public async Task<TResult> RunAsync<TResult>(Experiment<TResult> experiment, RunOptions? options = null, CancellationToken cancellationToken = default)
        where TResult : ExperimentResult =>
        (TResult)await Start(() => ConfigSource.FromObject(experiment, KnownKinds.Of(experiment).Name, Folder), options, cancellationToken).ConfigureAwait(false);

    /// <summary>Runs a JSON config file.</summary>
    public Task<ExperimentResult> RunFileAsync(string path, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        Start(() => ConfigSource.FromFile(path), options, cancellationToken);

    /// <summary>Runs a configuration section that has the keys of a config file.</summary>
    public Task<ExperimentResult> RunSectionAsync(IConfiguration section, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        Start(() => new(ConfigReader.FromSection(section), Folder), options, cancellationToken);

    /// <summary>Runs on the calling thread.</summary>
    internal ExperimentResult Run(ConfigSource source, RunOptions options, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.ThreadCount, 1, nameof(options.Threads));
        using var scope = new PlanningScope(_services);
        return Pipeline.Run(scope, source.With(options.Overrides), options, cancellation);
    }

    private Task<ExperimentResult> Start(Func<ConfigSource> source, RunOptions? options, CancellationToken cancellation) =>
        Task.Factory.StartNew(() => Run(source(), options ?? new(), cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
