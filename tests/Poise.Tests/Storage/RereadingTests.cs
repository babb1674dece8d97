using System.Text.Json.Nodes;
using Poise.Hosting.Checkpoints;

namespace Poise.Tests.Storage;

/// <summary>A stored regression keeps the meaning that it had, or there is a word on that.</summary>
public sealed class RereadingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private RunOptions Resuming => new() { OutputFolder = _scratch["fit"], Existing = ExistingResults.Resume };

    [Fact]
    public async Task A_run_that_is_older_than_weighted_summaries_goes_on_without_them()
    {
        var stored = Lab.Run(Experiment("y ~ scale(x)", weighs: false), Resuming);
        Edit(target => target.Remove("weightedSummaries"));

        var predicted = await Lab.Runner.PredictFolderAsync(_scratch["fit"]);
        Assert.Equal((await Lab.Runner.PredictAsync(stored)).Predictions, predicted.Predictions);
        Assert.Empty(predicted.Warnings);
        Assert.Empty(Lab.Run(Experiment("y ~ scale(x)") with { Iterations = 1200 }, Resuming).Warnings);
    }

    [Fact]
    public async Task Draws_of_a_formula_that_is_now_read_otherwise_are_warned_of()
    {
        Lab.Run(Experiment("y ~ scale(x)", weighs: false), Resuming);
        Edit(target => target["weightedSummaries"] = true);

        Expect.Warns(await Lab.Runner.PredictFolderAsync(_scratch["fit"]), "another posterior");
        var resumed = Lab.Run(Experiment("y ~ scale(x)"), Resuming);
        Expect.Warns(resumed, "another posterior");
        Assert.False(resumed.IsReliable);
    }

    public void Dispose() => _scratch.Dispose();

    private SampleExperiment Experiment(string formula, bool? weighs = null)
    {
        var target = new PluginChoice("regression")
        {
            ["data"] = _scratch.Write("d.csv", "x,y,w\n0,1,40\n1,2,30\n2,4,5\n3,3,2\n4,6,1\n"),
            ["formula"] = formula,
            ["family"] = "poisson",
            ["weights"] = "w",
        };
        if (weighs is not null)
        {
            target["weightedSummaries"] = weighs;
        }

        return new() { Seed = 1, Target = target };
    }

    private void Edit(Action<JsonObject> change)
    {
        var path = _scratch["fit/checkpoint/manifest.json"];
        var manifest = ManifestFile.Read(path);
        change(manifest.Config["target"]!.AsObject());
        ManifestFile.Write(path, manifest);
    }
}
