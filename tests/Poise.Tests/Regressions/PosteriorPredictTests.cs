using MathNet.Numerics.Statistics;
using Poise.Hosting.Data;

namespace Poise.Tests.Regressions;

/// <summary>
/// Predictions for new rows, against <c>posterior_predict</c> of the fits in <see cref="RstanarmTests"/>. For each row
/// a
/// reference has the mean and standard deviation of the draws, and the Monte Carlo errors of those two.
/// </summary>
public sealed class PosteriorPredictTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(
        "sleepstudy", "Reaction ~ Days + (Days | Subject)", "gaussian", "Days,Subject\n0,308\n9,new\n12,309",
        new[] { 253.298, 29.19, 0.48, 0.32, 346.27, 74.928, 1.1, 1.2, 228.823, 33.958, 0.54, 0.43 })]
    [InlineData(
        "mtcars", "mpg ~ poly(hp, 2) + scale(wt)", "gaussian", "hp,wt\n100,2\n250,4",
        new[] { 25.5413, 2.6948, 0.042, 0.032, 13.8149, 2.7011, 0.043, 0.034 })]
    [InlineData(
        "cbpp", "cbind(incidence, size - incidence) ~ factor(period) + (1 | herd)", "binomial",
        "period,herd,size,incidence\n1,1,20,0\n3,new,20,0",
        new[] { 6.22325, 2.6585, 0.041, 0.029, 1.87225, 1.9832, 0.031, 0.053 })]
    [InlineData(
        "quine", "Days ~ Eth + Sex + Age + Lrn", "negative-binomial", "Eth,Sex,Age,Lrn\nA,F,F1,SL",
        new[] { 15.8148, 15.164, 0.24, 0.31 })]
    public void New_rows_and_new_groups_agree(
        string data, string formula, string family, string rows, double[] reference)
    {
        var options = $"'family':'{family}'";
        var draws = Lab.Run<SampleResult>(Prepared.Config("", RData.Csv(data), formula, options)).Draws;
        var predictor = ((IPredictiveTarget)Prepared.Of("", RData.Csv(data), formula, options).Target)
            .Predictor(Table(rows));
        var random = new RandomSource(1);
        var predictions = Enumerable.Range(0, draws.Chains * draws.Length).Select(i =>
        {
            var values = new double[reference.Length / 4];
            predictor.Predict(draws[i / draws.Length, i % draws.Length], random, [], values);
            return values;
        }).ToList();

        // As many draws give about the same errors.
        Assert.All(reference.Chunk(4), (expected, row) =>
        {
            var (mean, deviation) = predictions.Select(values => values[row]).MeanStandardDeviation();
            Expect.Near(expected[0], mean, Math.Sqrt(2) * expected[2], "mean");
            Expect.Near(expected[1], deviation, Math.Sqrt(2) * expected[3], "sd");
        });
    }

    [Fact]
    public void New_rows_keep_their_numbers_and_may_lack_the_response()
    {
        var file = _scratch.Write("fit.csv", "y,x\nno,1\nyes,2\nno,3\nyes,4\nno,2\n");
        var target = (IPredictiveTarget)Prepared.Of("", file, "y ~ x", "'family':'binomial'").Target;
        var predictor = target.Predictor(Table("y,x\nyes,1\nyes,\n,2"));
        Assert.Equal([0, 1, 2], predictor.Responses[0].Rows!);
        Assert.Equal([1, 1, double.NaN], predictor.Responses[0].Values.ToArray());

        var likelihoods = new double[3];
        predictor.LogLikelihoods([1, -1], likelihoods);
        Assert.Equal(Math.Log(0.5), likelihoods[0], 1e-12);
        Assert.True(double.IsNaN(likelihoods[1]) && double.IsNaN(likelihoods[2]));
    }

    public void Dispose() => _scratch.Dispose();

    private CsvFile Table(string rows)
    {
        var file = new CsvFile { Path = new(_scratch.Write("new.csv", rows)) };
        file.Prepare(new());
        return file;
    }
}
