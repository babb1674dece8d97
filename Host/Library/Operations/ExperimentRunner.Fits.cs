using Poise.Hosting.Config;
using Poise.Hosting.Data;
using Poise.Hosting.Kinds.Sample.Predictions;
using Poise.Hosting.Operations;

namespace Poise.Hosting;

public sealed partial class ExperimentRunner
{
    /// <summary>Predicts from a sample of a model or a regression.</summary>
    /// <param name="fit">The result of a run in this process.</param>
    /// <param name="newData">The rows to predict; by default those that it was fitted to.</param>
    /// <param name="settings">What to give.</param>
    /// <param name="options">With an output folder, the predictions are written there.</param>
    /// <param name="cancellationToken">Cancels it.</param>
    public Task<PredictionResult> PredictAsync(
        SampleResult fit,
        IDataSource? newData = null,
        PredictOptions? settings = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default) => StartWithFits(
            (operations, stored) =>
                operations.Predict(StoredFit.Revived(stored, Fit.Of(fit, "the fit")), newData, settings ?? new()),
            options,
            cancellationToken);

    /// <summary>Predicts from a stored sample, whose model is made again from its config and is trusted code.</summary>
    /// <param name="folder">The sample's output folder.</param>
    /// <param name="newData">The file of rows to predict; by default those that it was fitted to.</param>
    /// <param name="settings">What to give.</param>
    /// <param name="options">Its overrides may say where the sample's files have moved.</param>
    /// <param name="cancellationToken">Cancels it.</param>
    public Task<PredictionResult> PredictFolderAsync(
        string folder,
        string? newData = null,
        PredictOptions? settings = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default) => StartWithFits(
            (operations, stored) =>
            {
                var fit = operations.Open(stored, folder);
                var data = newData is null ? null : NewData(newData, fit, operations.Context.Remarks);
                return operations.Predict(fit, data, settings ?? new());
            },
            options,
            cancellationToken);

    /// <summary>Ranks fits to the same observations by leave-one-out cross-validation.</summary>
    /// <param name="fits">Results of runs in this process, each under a name.</param>
    /// <param name="options">With an output folder, the comparison is written there.</param>
    /// <param name="cancellationToken">Cancels it.</param>
    public Task<ComparisonResult> CompareAsync(
        IReadOnlyDictionary<string, SampleResult> fits,
        RunOptions? options = null,
        CancellationToken cancellationToken = default) => StartWithFits(
            (operations, stored) =>
                operations.Compare([.. fits.Select(fit => StoredFit.Revived(stored, Fit.Of(fit.Value, fit.Key)))]),
            options,
            cancellationToken);

    /// <summary>Ranks stored samples, which are opened as <see cref="PredictFolderAsync"/> opens one.</summary>
    public Task<ComparisonResult> CompareFoldersAsync(
        IReadOnlyList<string> folders, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StartWithFits(
            (operations, stored) => operations.Compare(
                [.. folders.Distinct(SamePath.Comparer).Select(folder => operations.Open(stored, folder))]),
            options,
            cancellationToken);

    /// <summary>
    /// Draws a model's parameters from their priors, and data from those, to check them before fitting.
    /// </summary>
    public Task<DrawsResult> DrawPriorAsync(
        SampleExperiment experiment, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StartPrior(() => Source(experiment), options, cancellationToken);

    /// <summary>Draws from the priors of a JSON config file, as <see cref="DrawPriorAsync"/> does.</summary>
    public Task<DrawsResult> DrawPriorFileAsync(
        string path, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StartPrior(() => ConfigSource.FromFile(path), options, cancellationToken);

    // A word for a missing value, such as -99, would otherwise be read as a number.
    private static CsvFile NewData(string path, Fit fit, Remarks remarks)
    {
        var target = fit.Plan.Setting.Target.Plugin;
        var fitted = OptionDeclaration.Of(target.GetType()).Select(option => option.Property.GetValue(target))
            .OfType<CsvFile>().FirstOrDefault();
        return CsvFile.Like(fitted, new(path), remarks);
    }

    private Task<DrawsResult> StartPrior(
        Func<ConfigSource> source, RunOptions? options, CancellationToken token) => Start(
        scope => new FitOperations(Afresh(options), scope, token)
            .DrawPrior(scope.Plan(source().With(options?.Overrides ?? []))),
        options,
        token);

    private Task<T> StartWithFits<T>(
        Func<FitOperations, PlanningScope, T> operation, RunOptions? options, CancellationToken token) => Start(
            scope =>
            {
                // What planning remarks on was said when the sample ran.
                using var stored = scope.Silent();
                return operation(new(Afresh(options), scope, token), stored);
            },
            options,
            token);
}
