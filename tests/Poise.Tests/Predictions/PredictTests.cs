using Poise.Tests.Scripts;

namespace Poise.Tests.Predictions;

/// <summary>Normal models with known variances, whose predictions are known exactly.</summary>
public sealed class PredictTests : IDisposable
{
    private const double Z = 1.959964, DrawsWorth = 1000;

    private const string Groups = """
        var g = Data.Groups("g");
        var effect = Sample("effect", Normal(0, 2), g);
        Observe("y", Normal(effect[g] + Data["x"], 1), Data["y"]);
        """;

    private const string Rows = "g,x,y\nb,0,3\nb,1,5\na,0,-1\nb,0,2\n";

    private readonly ScriptFolder _folder = new();

    [Fact]
    public async Task Known_and_new_groups_have_their_exact_intervals()
    {
        Lab.Run(_folder.Experiment(Groups, Rows), _folder.Into("run"));
        var newData = _folder.Write("new.csv", "x,g\n10,b\n0,new\n");
        var result = await Lab.Runner.PredictFolderAsync(_folder["run"], newData);

        // b has three residuals that sum to 9, so its effect has precision 3 + 1/4.
        const double Variance = 1 / 3.25;
        Exact(result.Predictions[0], mean: 10 + (9 * Variance), Variance);
        Exact(result.Predictions[1], mean: 0, variance: 4);
        Assert.Equal([1, 2], result.Predictions.Select(row => row.Row));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public async Task A_fit_in_memory_predicts_as_its_folder_does_on_any_threads()
    {
        var fit = Lab.Run(_folder.Experiment(Groups, Rows), _folder.Into("run"));
        var own = await Lab.Runner.PredictAsync(fit, options: new() { Threads = 1 });
        var options = new RunOptions { OutputFolder = _folder["out"], Threads = 3 };
        var stored = await Lab.Runner.PredictFolderAsync(_folder["run"], null, new() { SaveDraws = true }, options);
        Assert.Equal(own.Predictions, stored.Predictions);
        Assert.Equal([3, 5, -1, 2], own.Predictions.Select(row => row.Observed));

        var expected = fit.Draws.Of("effect[b]").Select(b => MathNet.Numerics.Distributions.Normal.PDFLn(b + 1, 1, 5));
        static bool Close(double a, double b) => Math.Abs(a - b) < 1e-10;
        Assert.Equal(expected, own.ToLogLikelihoods().Of("y[2]"), Close);
        Assert.Equal(expected, Lab.Rows(_folder["out/log-likelihood.csv"]).Select(row => row.Number("y[2]")), Close);
        Assert.Equal(own.ToDraws().Of("y[4]"), Lab.Rows(_folder["out/draws.csv"]).Select(row => row.Number("y[4]")));
        Assert.Equal((4, 50), (fit.Replicated[0].Observed.Length, fit.Replicated[0].Replicates.Count));
    }

    [Theory]
    [InlineData("d.csv", Rows + "a,1,1\n")]
    [InlineData("m.csx", "no longer C#")]
    public async Task A_file_that_changed_since_the_run_is_refused(string file, string text)
    {
        Lab.Run(_folder.Experiment(Groups, Rows) with { Iterations = 20, Warmup = 20 }, _folder.Into("run"));
        _folder.Write(file, text);
        var refusal = await Assert.ThrowsAsync<InputException>(() => Lab.Runner.PredictFolderAsync(_folder["run"]));
        Expect.Mentions(refusal.Message, $"{file}: has changed since the run", "fit again");
    }

    [Fact]
    public async Task Data_that_moved_is_found_by_an_override_and_a_doubtful_run_is_warned_of()
    {
        Lab.Run(_folder.Experiment(Groups, Rows) with { Iterations = 10, Warmup = 10 }, _folder.Into("run"));
        File.Move(_folder["d.csv"], _folder["moved.csv"]);
        Task<PredictionResult> Predict(params string[] overrides) =>
            Lab.Runner.PredictFolderAsync(_folder["run"], options: new() { Overrides = overrides });

        Expect.Mentions((await Assert.ThrowsAsync<InputException>(() => Predict())).Message, "is missing", "--set");
        Expect.Warns(await Predict($"target.data={_folder["moved.csv"]}"), "concluded: Do not rely");
        var other = $"target.data={_folder.Write("other.csv", Rows + "a,1,1\n")}";
        Expect.Mentions((await Assert.ThrowsAsync<InputException>(() => Predict(other))).Message, "$.target.data");
    }

    [Fact]
    public async Task What_cannot_predict_says_so_and_a_run_is_never_written_over()
    {
        var fit = Lab.Run(new SampleExperiment { Target = "banana", Iterations = 50 }, _folder.Into("run"));
        async Task<string> Refusal(Task task) => (await Assert.ThrowsAsync<InputException>(() => task)).Message;
        Expect.Mentions(await Refusal(Lab.Runner.PredictAsync(fit)), "\"banana\" does not say how its data arise");
        Expect.Mentions(await Refusal(Lab.Runner.PredictFolderAsync(_folder["none"])), "no such folder");
        var over = new RunOptions { OutputFolder = _folder["run"], Existing = ExistingResults.Overwrite };
        Expect.Mentions(await Refusal(Lab.Runner.PredictFolderAsync(_folder["run"], options: over)), "holds a run");
    }

    [Fact]
    public async Task Prior_draws_ignore_the_observed_values()
    {
        var prior = await Lab.Runner.DrawPriorAsync(_folder.Experiment(Groups, Rows));
        Expect.Moments(prior, "effect[b]", mean: 0, deviation: 2);

        // The mean of y is (3·b + a + 1)/4 plus the mean of four standard normals.
        Expect.Moments(prior, "mean(y)", mean: 0.25, deviation: Math.Sqrt((4 * 10 / 16.0) + 0.25));
    }

    public void Dispose() => _folder.Dispose();

    // The standard error of a normal's 2.5% quantile is 2.67 times that of its mean.
    private static void Exact(Prediction row, double mean, double variance)
    {
        var (ofMean, ofNew) = (Math.Sqrt(variance), Math.Sqrt(variance + 1));
        var error = 1 / Math.Sqrt(DrawsWorth);
        Expect.Near(mean, row.Mean, ofMean * error, "mean");
        Expect.Near(mean - (Z * ofMean), row.MeanLower, 2.67 * ofMean * error, "mean_lower");
        Expect.Near(mean + (Z * ofMean), row.MeanUpper, 2.67 * ofMean * error, "mean_upper");
        Expect.Near(ofNew, row.StandardDeviation, ofNew * error, "sd");
        Expect.Near(mean - (Z * ofNew), row.Lower, 2.67 * ofNew * error, "lower");
        Expect.Near(mean + (Z * ofNew), row.Upper, 2.67 * ofNew * error, "upper");
    }
}
