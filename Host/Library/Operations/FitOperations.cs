using Poise.Hosting.Checkpoints;
using Poise.Hosting.Kinds.Sample;
using Poise.Hosting.Kinds.Sample.Predictions;
using Poise.Hosting.Running;

namespace Poise.Hosting.Operations;

/// <summary>
/// <c>poise predict</c>, <c>compare</c> and <c>prior</c>: what a model's definition gives besides a posterior.
/// </summary>
internal sealed class FitOperations(RunOptions options, PlanningScope scope, CancellationToken cancellation)
{
    public RunContext Context { get; } = new(options.ThreadCount, new(options.Progress), scope.Remarks, cancellation);

    public Fit Open(PlanningScope stored, string folder) => StoredFit.Open(stored, folder, options.Overrides, Context);

    public PredictionResult Predict(Fit fit, IDataSource? newData, PredictOptions settings)
    {
        if (settings.Level is not (> 0 and < 1))
        {
            throw new InputException(nameof(settings.Level), "must lie between 0 and 1, such as 0.95.");
        }

        using var folder = OpenFolder();
        folder?.Protect(newData is Data.CsvFile file ? [file.Path] : []);
        Context.Progress.Begin("Predicting");
        fit.WarnOfDoubts(scope.Remarks);
        var data = newData?.InSheet(settings.Sheet);
        var observations = fit.Observations(data, scope.Remarks);
        var draws = DrawSelection.For(fit.Draws, observations.Cells.Count, "prediction", scope.Remarks);
        var source = new PredictiveDraws(observations, draws, fit.Seed);
        var percent = Wording.Number(100 * settings.Level);
        Draws Collect(Func<PredictiveDraws, Draws> collect)
        {
            using var later = fit.Plan.Origin is null ? null : scope.Silent();
            var revived = later is null ? null : StoredFit.Revived(later, fit).Observations(data, new());
            return collect(new(revived ?? observations, draws, fit.Seed));
        }

        var result = new PredictionResult(Collect)
        {
            Predictions = new Intervals(source, settings.Level, Context).Compute(),
            RestsOnDoubtedFit = !fit.Result.IsReliable,
            Conclusion =
                $"{Wording.Count(observations.Cells.Count, "prediction")} with {percent}% intervals: mean_lower to "
                + "mean_upper for the expected value, and lower to upper for a new observation.",
        };

        PredictionViews.Explain(observations.Responses, result.Predictions, scope.Remarks);
        Action<Stream> Writer(ResponseIndex places, ValuesAt values) =>
            PointwiseCsv.Writer(places.Names, source.Count, source.InEachChain, values);
        var work = new Finished(result)
        {
            Draws = settings.SaveDraws ? Writer(observations.Cells, source.Replicate) : null,
            Tables = settings.SaveDraws && HasLikelihood(source)
                ? [(PredictionViews.LogLikelihoods, Writer(observations.Units, source.LogLikelihoods))]
                : [],
        };
        var config = new JsonObject
        {
            ["kind"] = "predict",
            ["fit"] = fit.Name,
            ["data"] = newData?.Name,
            ["level"] = settings.Level,
        };
        return (PredictionResult)Pipeline.Complete(work, new() { Config = config }, folder, Context);
    }

    public ComparisonResult Compare(IReadOnlyList<Fit> fits)
    {
        if (fits.Count == 0)
        {
            throw new InputException(nameof(fits), "is empty. Name the fits to compare.");
        }

        using var folder = OpenFolder();
        var config = new JsonObject { ["kind"] = "compare", ["fits"] = Json.List(fits, fit => fit.Name) };
        var work = new Finished(
            Comparison.Of(fits, Context) with { RestsOnDoubtedFit = fits.Any(fit => !fit.Result.IsReliable) });
        return (ComparisonResult)Pipeline.Complete(work, new() { Config = config }, folder, Context);
    }

    public DrawsResult DrawPrior(PlannedRun run)
    {
        var plan = run.Plan as SamplePlan ?? throw new InputException("$.kind", "must be \"sample\" to have a prior.");
        using var folder = OpenFolder();
        folder?.Protect(run.InputFiles);
        var result = PriorDraws.Of(plan, Context);
        var draws = result.Draws;
        var work = new Finished(result)
        {
            Draws = PointwiseCsv.Writer(
                draws.Variables, draws.Length, draws.Length, (i, values) => draws[0, i].CopyTo(values)),
        };
        var manifest = run.Manifest(shard: null, isStored: false);
        manifest.Config["kind"] = "prior";
        return (DrawsResult)Pipeline.Complete(work, manifest, folder, Context);
    }

    private bool HasLikelihood(PredictiveDraws source)
    {
        try
        {
            source.LogLikelihoods(0, new double[source.Observations.Units.Count]);
            return source.Observations.AreKnown;
        }
        catch (InputException error)
        {
            scope.Remarks.Note($"The log likelihood is not written: {error.Message}");
            return false;
        }
    }

    private RunFolder? OpenFolder() => options.OutputFolder switch
    {
        null => null,
        var path when CheckpointStore.Exists(path) =>
            throw new InputException(path, "holds a run, whose results these would replace. Choose another folder."),
        var path => Pipeline.Open(path, options.Existing),
    };

    private sealed class Finished(ExperimentResult result) : Work
    {
        public Action<Stream>? Draws { get; init; }

        public IReadOnlyList<(string, Action<Stream>)> Tables { get; init; } = [];

        public override IReadOnlyList<Job> Jobs => [];

        public override Action<Stream>? DrawsWriter => Draws;

        public override IReadOnlyList<(string Name, Action<Stream> Write)> LargeTables => Tables;

        public override ExperimentResult Complete() => result;
    }
}
