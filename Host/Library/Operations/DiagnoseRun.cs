using Poise.Diagnostics;
using Poise.Hosting.Checkpoints;
using Poise.Hosting.Data;
using Poise.Hosting.Kinds.Sample;
using Poise.Hosting.Running;

namespace Poise.Hosting.Operations;

/// <summary><c>poise diagnose</c>: the diagnostics of a sample, for draws from anywhere.</summary>
internal static class DiagnoseRun
{
    public static DrawsResult Run(
        IReadOnlyList<string> paths,
        StoppingRule precision,
        RunOptions options,
        Remarks remarks,
        CancellationToken cancellation)
    {
        if (paths.Count == 0)
        {
            throw new InputException(nameof(paths), "is empty. Name at least one file of draws.");
        }

        if (precision is not { Precision: > 0 and < 1, Alpha: > 0 and < 1 })
        {
            throw new InputException(nameof(precision), "its Precision and Alpha must lie between 0 and 1.");
        }

        if (options.OutputFolder is { } path && CheckpointStore.Exists(path))
        {
            throw new InputException(
                path, "holds a run, whose results a diagnosis would replace. Choose another folder.");
        }

        using var folder = options.OutputFolder is null ? null : Pipeline.Open(options.OutputFolder, options.Existing);
        folder?.Protect(paths.Select(file => new FileInfo(file)));
        var (draws, trajectories) = DrawsFiles.Read(paths, remarks);
        var divergences = TrajectoryWarnings.Add(trajectories, remarks);
        var config = new JsonObject
        {
            ["kind"] = "diagnose",
            ["draws"] = Json.List(paths, file => Path.GetFullPath(file)),
            ["precision"] = precision.Precision,
            ["alpha"] = precision.Alpha,
        };
        var work = new ImmediateWork(() =>
        {
            var summary = new Diagnoser(precision.Precision, precision.Alpha, options.ThreadCount)
                .Diagnose(draws, draws.Variables.Count, remarks, cancellation);
            var verdict = new Verdict(draws, summary, remarks);
            var conclusion = $"{verdict.Clause}{Verdict.Caveat(divergences)}.";
            return new DrawsResult(draws, summary) { Verdict = verdict, Conclusion = conclusion };
        });
        var context = new RunContext(options.ThreadCount, new(options.Progress), remarks, cancellation);
        return (DrawsResult)Pipeline.Complete(work, new Manifest { Config = config }, folder, context);
    }
}
