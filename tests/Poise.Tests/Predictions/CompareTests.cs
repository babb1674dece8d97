using System.Globalization;
using Poise.Tests.Scripts;

namespace Poise.Tests.Predictions;

public sealed class CompareTests : IDisposable
{
    private const string Line = """
        var slope = Sample("slope", Normal(0, 10));
        var level = Sample("level", Normal(0, 10));
        Observe("y", Normal(level + slope * Data["x"], Sample("sigma", HalfNormal(5))), Data["y"]);
        """;

    private static readonly double[] X = [.. Enumerable.Range(0, 30).Select(i => (i - 15) / 5.0)];
    private static readonly double[] Y = [.. X.Select((x, i) => x + Math.Sin(7 * i))];

    private readonly ScriptFolder _folder = new();

    [Fact]
    public async Task The_ranking_and_its_errors_are_those_of_R()
    {
        var rscript = Repository.RscriptWith("loo");
        Dictionary<string, SampleResult> fits =
            new() { ["noise"] = Fit([.. X.Select(Math.Cos)], Y), ["line"] = Fit(X, Y) };
        foreach (var (name, fit) in fits)
        {
            await Lab.Runner.PredictAsync(
                fit, null, new() { SaveDraws = true }, new() { OutputFolder = _folder[name] });
        }

        var script = _folder.Write("compare.R", """
            pointwise <- function(name) as.matrix(read.csv(file.path(name, "log-likelihood.csv"))[-(1:3)])
            read <- function(name) suppressWarnings(loo::loo(pointwise(name)))
            table <- loo::loo_compare(lapply(commandArgs(TRUE), read))
            cat(sprintf("%.17g", t(table[, c("elpd_diff", "se_diff", "elpd_loo", "se_elpd_loo", "p_loo")])))
            """);
        var expected = Shell.Run(rscript, [script, _folder["noise"], _folder["line"]]).Succeeded().Output.Split(' ');
        var result = await Lab.Runner.CompareAsync(fits);
        Assert.Equal(
            expected.Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
            result.Ranking.SelectMany(fit => new[]
            {
                fit.Difference, fit.DifferenceStandardError,
                fit.Loo.Elpd, fit.Loo.StandardError, fit.Loo.EffectiveParameters,
            }),
            (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.Equal(
            ("line predicts best, by more than two standard errors.", 0), (result.Conclusion, result.Warnings.Count));
    }

    [Fact]
    public async Task An_outlier_is_named_and_equal_fits_are_not_told_apart()
    {
        double[] spoiled = [.. Y[..^1], 30];
        var result = await Compare(Fit(X, spoiled), Fit([.. X.Select(x => -x)], spoiled));
        Expect.Mentions(result.Conclusion, "not clearly better");
        Expect.Warns(result, "a: Pareto k is above 0.70 for 1 of 30 observations (y[30])");
    }

    [Fact]
    public async Task Other_rows_or_another_response_are_refused()
    {
        var whole = Fit(X, Y);
        async Task<string> Refusal(SampleResult other) =>
            (await Assert.ThrowsAsync<InputException>(() => Compare(whole, other))).Message;
        Expect.Mentions(await Refusal(Fit(X[1..], Y[1..])), "b: cannot be compared with a: it has 29 observations");
        Expect.Mentions(await Refusal(Fit(X, [.. Y.Select(Math.Exp)])), "its y[1] is 0.0497871", "one scale");
    }

    public void Dispose() => _folder.Dispose();

    private static Task<ComparisonResult> Compare(SampleResult a, SampleResult b) =>
        Lab.Runner.CompareAsync(new Dictionary<string, SampleResult> { ["a"] = a, ["b"] = b });

    private SampleResult Fit(double[] x, double[] y)
    {
        var experiment = _folder.Experiment(Line);
        experiment.Target["data"] = DataSource.FromArrays(new { x, y });
        return Lab.Run(experiment);
    }
}
