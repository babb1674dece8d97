using System.Text.Json.Nodes;

namespace Poise.Tests.Predictions;

public sealed class RegressionPredictionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public async Task The_commands_keep_the_rows_the_scaling_and_the_words_for_missing_values()
    {
        // y = 2x + 1 with residuals of ±0.1; the third row is dropped.
        var rows = Enumerable.Range(0, 40)
            .Select(x => $"{(x == 2 ? -99 : x)},{Lab.Text((2 * x) + 1 + (x % 2 == 0 ? 0.1 : -0.1))}");
        var data = Lab.Json(_scratch.Write("d.csv", $"x,y\n{string.Join('\n', rows)}\n"));
        var target = $"{{'type':'regression','formula':'y ~ scale(x)','data':{{'path':'{data}','missing':['-99']}}}}";
        var fit = Lab.Run<SampleResult>(
            $"{{'kind':'sample','seed':1,'target':{target}}}", new() { OutputFolder = _scratch["run"] });

        var newData = _scratch.Write("new.csv", "x\n100\n");
        Shell.Poise("predict", _scratch["run"], newData, "--out", _scratch["new"]).Succeeded();
        var far = Assert.Single(Lab.Rows(_scratch["new/predictions.csv"]));
        Assert.InRange(201, far.Number("mean_lower"), far.Number("mean_upper"));
        Assert.InRange(far.Number("upper") - far.Number("lower"), 0.4, 1);

        var own = await Lab.Runner.PredictFolderAsync(_scratch["run"]);
        Assert.Equal([1, 2, 4], own.Predictions.Take(3).Select(row => row.Row));
        var gap = await Lab.Runner.PredictFolderAsync(_scratch["run"], _scratch.Write("gap.csv", "x\n-99\n5\n"));
        Assert.Equal([(1, true), (2, false)], gap.Predictions.Select(row => (row.Row, double.IsNaN(row.Mean))));

        Shell.Poise("compare", _scratch["run"], "--out", _scratch["compared"]).Succeeded();
        var compared = Assert.Single(Lab.Rows(_scratch["compared/comparison.csv"]));
        var stored = JsonNode.Parse(File.ReadAllText(_scratch["run/results.json"]))!["loo"]!;
        Assert.Equal((fit.Loo!.Elpd, fit.Loo.StandardError), (compared.Number("elpd"), compared.Number("se")));
        Assert.Equal((fit.Loo.Elpd, fit.Loo.StandardError), ((double)stored["elpd"]!, (double)stored["se"]!));
    }

    [Fact]
    public async Task A_merge_has_the_whole_runs_leave_one_out_or_says_why_not()
    {
        File.Copy(Repository.File("configs/data/warpbreaks.csv"), _scratch["d.csv"]);
        var experiment = new SampleExperiment
        {
            Target = new("regression") { ["formula"] = "breaks ~ wool", ["data"] = _scratch["d.csv"] },
            Iterations = 200,
            Seed = 1,
        };
        await Lab.Runner.RunShardAsync(experiment, new() { OutputFolder = _scratch["1"], Shard = "1/1" });
        async Task<SampleResult> Merge(string into, params string[] overrides) =>
            (SampleResult)await Lab.Runner.MergeAsync(
                [_scratch["1"]], new() { OutputFolder = _scratch[into], Overrides = overrides });
        var elpd = Lab.Run(experiment).Loo!.Elpd;
        Assert.Equal(elpd, (await Merge("with")).Loo!.Elpd);

        File.Move(_scratch["d.csv"], _scratch["moved.csv"]);
        Assert.Equal(elpd, (await Merge("moved", $"target.data={_scratch["moved.csv"]}")).Loo!.Elpd);
        var without = await Merge("without");
        Assert.Null(without.Loo);
        Assert.Contains(
            without.Notes, note => note.Contains("not at hand for a leave-one-out", StringComparison.Ordinal));
    }

    public void Dispose() => _scratch.Dispose();
}
