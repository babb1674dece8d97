using System.Globalization;
using MathNet.Numerics.Distributions;

namespace Poise.Tests.Regressions;

/// <summary>
/// Simulation-based calibration (Talts et al., 2018): with coefficients from the prior and data from the model, each
/// true
/// value's rank among posterior draws is uniform. POISE_CALIBRATION_RUNS sets the number of simulated data sets.
/// </summary>
public sealed class CalibrationTests(ITestOutputHelper output)
{
    private const int Bins = 10, Rows = 40;

    private static int Runs =>
        int.Parse(Environment.GetEnvironmentVariable("POISE_CALIBRATION_RUNS") ?? "200", CultureInfo.InvariantCulture);

    [Fact]
    public void The_logistic_regression_gives_uniform_ranks() =>
        Assert.All(PValues(Runs, fittedPriorSd: 1), p => Assert.InRange(p, 1e-4, 1));

    [Fact]
    public void A_wrong_prior_does_not() => Assert.True(PValues(100, fittedPriorSd: 0.3).Min() < 1e-4);

    private double[] PValues(int runs, double fittedPriorSd)
    {
        var random = new RandomSource(1);
        var counts = Enumerable.Range(0, 3).Select(_ => new int[Bins]).ToArray();
        for (var run = 0; run < runs; run++)
        {
            double[] truth = new double[3], a = new double[Rows], b = new double[Rows];
            Array.ForEach([truth, a, b], values => random.FillNormal(values));
            double[] y = [.. a.Select((_, i) => random.NextUniform()
                * (1 + Math.Exp(-truth[0] - (truth[1] * a[i]) - (truth[2] * b[i]))) < 1 ? 1.0 : 0)];
            var target = new PluginChoice("logistic-regression")
            {
                ["data"] = new Columns(new("y", y), new("a", a), new("b", b)),
                ["formula"] = "y ~ a + b",
                ["priorSd"] = fittedPriorSd,
            };
            var experiment = new SampleExperiment { Seed = run, Target = target, Acceptance = "barker", Chains = 1 };
            var draws = Lab.Run(experiment with { Warmup = 1000, Iterations = 99 * 80, Thin = 80 }).Draws;
            for (var j = 0; j < truth.Length; j++)
            {
                counts[j][draws.Of(draws.Variables[j]).Count(draw => draw < truth[j]) / 10]++;
            }
        }

        var expected = (double)runs / Bins;
        var pValues = Array.ConvertAll(
            counts, bins => 1 - ChiSquared.CDF(Bins - 1, bins.Sum(count => Math.Pow(count - expected, 2) / expected)));
        Array.ForEach([0, 1, 2], j => output.WriteLine(
            $"coefficient {j + 1}: ranks by tenths {string.Join(' ', counts[j])}; p = {pValues[j]:F3}"));
        return pValues;
    }

    private sealed class Columns(params DataColumn[] all) : IDataSource
    {
        public string Name => "simulated data";

        public IReadOnlyList<string> ColumnNames => [.. all.Select(column => column.Name)];

        public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns) =>
            [.. columns.Select(name => all.Single(column => column.Name == name))];

        public long LineOf(int row) => row + 1;
    }
}
