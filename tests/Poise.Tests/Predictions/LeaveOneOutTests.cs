using System.Globalization;
using Poise.Diagnostics;

namespace Poise.Tests.Predictions;

public sealed class LeaveOneOutTests : IDisposable
{
    private static readonly double[] Responses = [0.1, -0.7, 1.4, 3, -6, 12, 40];

    private readonly Scratch _scratch = new();

    [Fact]
    public void Figures_and_Pareto_k_are_those_of_R()
    {
        var rscript = Repository.RscriptWith("loo");
        int[] sizes = [20, 100, 4000];
        var matrices = Array.ConvertAll(sizes, LogLikelihoods);
        var files = matrices.Select((rows, i) => _scratch.Write(
            $"{i}.csv", string.Concat(rows.Select(row => string.Join(',', row.Select(Lab.Text)) + "\n"))));
        var script = _scratch.Write("loo.R", """
            for (file in commandArgs(TRUE)) {
              fit <- suppressWarnings(loo::loo(as.matrix(read.csv(file, header = FALSE))))
              figures <- rbind(fit$pointwise[, "elpd_loo"], fit$pointwise[, "p_loo"], fit$diagnostics$pareto_k)
              cat(sprintf("%.17g", figures), "")
            }
            """);
        var expected = Shell.Run(rscript, [script, .. files]).Succeeded().Output.Trim().Split(' ')
            .Select(word => word == "Inf" ? double.PositiveInfinity : double.Parse(word, CultureInfo.InvariantCulture));
        var actual = matrices.SelectMany(rows => Of(rows).Run(default))
            .SelectMany(point => new[] { point.Elpd, point.Lpd - point.Elpd, point.ParetoK });
        Assert.Equal(expected, actual, (a, b) => a == b || Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void A_normal_mean_has_its_exact_leave_one_out_density()
    {
        // Under a flat prior, y given the other n − 1 is normal about their mean, with variance 1 + 1/(n − 1).
        var random = new RandomSource(2);
        double[] y = [.. Enumerable.Range(0, 30).Select(_ => random.NextNormal())];
        var means = Enumerable.Range(0, 20_000).Select(_ => y.Average() + (random.NextNormal() / Math.Sqrt(y.Length)));
        var points = Of([.. means.Select(mean => Array.ConvertAll(y, value => LogNormal(value, mean, 1)))])
            .Run(default);
        var spread = Math.Sqrt(1 + (1.0 / (y.Length - 1)));
        Assert.Equal(
            y.Select(value => LogNormal(value, (y.Sum() - value) / (y.Length - 1), spread)),
            points.Select(point => point.Elpd),
            (a, b) => Math.Abs(a - b) < 0.015);
    }

    [Fact]
    public void Passes_batches_and_threads_change_nothing()
    {
        double[][] rows =
            [.. LogLikelihoods(300).Select(row => Enumerable.Repeat(row, 200).SelectMany(x => x).ToArray())];
        var whole = Of(rows).Run(default);
        void Evaluate(int draw, Span<double> values) => rows[draw].CopyTo(values);
        var parts = new LeaveOneOut(rows[0].Length, rows.Length, Evaluate)
        {
            Threads = 3,
            MostStateValues = 35_000,
            MostBatchValues = 5000,
        };
        Assert.Equal(whole, parts.Run(default), (a, b) => a.ParetoK == b.ParetoK && Math.Abs(a.Elpd - b.Elpd) < 1e-10);
    }

    public void Dispose() => _scratch.Dispose();

    private static LeaveOneOut Of(double[][] rows) =>
        new(rows[0].Length, rows.Length, (draw, values) => rows[draw].CopyTo(values));

    private static double LogNormal(double y, double mean, double deviation) =>
        MathNet.Numerics.Distributions.Normal.PDFLn(mean, deviation, y);

    // From well-fitted rows to gross outliers, then a constant one and one with many ties.
    private static double[][] LogLikelihoods(int draws)
    {
        var random = new RandomSource(draws);
        double[] Row(double mean, double deviation) =>
            [.. Responses.Select(y => LogNormal(y, mean, deviation)), -1.5, -Math.Round(Math.Abs(mean), 2)];
        double[] RandomRow() => Row(0.3 * random.NextNormal(), Math.Exp(0.1 * random.NextNormal()));
        return [.. Enumerable.Range(0, draws).Select(_ => RandomRow())];
    }
}
