using System.Globalization;
using Poise.Diagnostics;
using Poise.Hosting.Data;
using static Poise.Tests.Support.Series;

namespace Poise.Tests.Diagnostics;

public sealed class DiagnosticsTests
{
    [Theory]
    [InlineData(4, 1000)]
    [InlineData(3, 501)]
    [InlineData(1, 77)]
    [InlineData(2, 11)]
    [InlineData(2, 20_001)]
    public void Summaries_agree_with_Rs_posterior(int chains, int length)
    {
        var rscript = Repository.RscriptWith("posterior");
        using var scratch = new Scratch();
        var columns = new Dictionary<string, double[][]>
        {
            ["mixed"] = Autoregression(chains, length, 0, seed: 1),
            ["sticky"] = Autoregression(chains, length, 0.99, seed: 2),
            ["antithetic"] = Autoregression(chains, length, -0.8, seed: 3),
            ["tied"] = Map(Autoregression(chains, length, 0.5, seed: 4), (x, _) => Math.Round(x)),
            ["skewed"] = Map(Autoregression(chains, length, 0.7, seed: 5), (x, _) => Math.Exp(2 * x)),
            ["apart"] = Map(Autoregression(chains, length, 0.3, seed: 6), (x, chain) => x + chain),
        };
        var file = scratch.Write("draws.csv", string.Join('\n', [
            $".chain,.iteration,{string.Join(',', columns.Keys)}",
            .. from chain in Enumerable.Range(0, chains) from i in Enumerable.Range(0, length) select $"{chain + 1},{i + 1},{string.Join(',', columns.Values.Select(x => Lab.Text(x[chain][i])))}"]));
        var script = scratch.Write("summary.R", """
            s <- suppressWarnings(posterior::summarise_draws(posterior::as_draws_df(read.csv(commandArgs(TRUE)[1])),
              mean, sd, ~quantile(.x, c(0.05, 0.5, 0.95)), posterior::mcse_mean, posterior::rhat, posterior::ess_bulk, posterior::ess_tail))
            for (i in seq_len(nrow(s))) cat(sprintf("%.17g", unlist(s[i, -1])), "\n")
            """);
        var expected = Shell.Run(rscript, [script, file]).Succeeded().Output.Trim().Split('\n');
        var actual = new Diagnoser(0.05, 0.05, 2)
            .Diagnose(DrawsFiles.Read([file], new()).Draws, columns.Count, new(), default).Variables;
        Assert.Equal(actual.Count, expected.Length);
        Assert.All(actual, (v, i) => Assert.Equal(
            expected[i].Trim().Split(' ').Select(text => text == "NA" ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture)),
            [v.Mean, v.StandardDeviation, v.Quantile5, v.Median, v.Quantile95, v.McseMean, v.Rhat, v.EssBulk, v.EssTail],
            (a, b) => a.Equals(b) || Math.Abs(a - b) <= 1e-6 * Math.Abs(a)));
    }

    [Fact]
    public void Chains_of_different_spread_have_a_high_Rhat()
    {
        var (summary, remarks) = Diagnose(Map(Autoregression(2, 1000, 0, seed: 1), (x, chain) => x * (1 + (2 * chain))));
        Assert.True(summary.Variables[0].Rhat > 1.01);
        Assert.Contains(remarks.Warnings, warning => warning.Contains("R-hat is above", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0.9, 0.5, -0.3)]
    [InlineData(0.98, 0.98, 0.98)]
    [InlineData(0, 0, 0)]
    public void Multivariate_ESS_is_right_on_a_VAR1_process(double first, double second, double third)
    {
        // Independent AR(1) series mixed by a matrix are a VAR(1) process, and mixing changes no determinant ratio.
        double[] phis = [first, second, third];
        var estimates = Enumerable.Range(0, 12).Select(run =>
        {
            var x = phis.Select((phi, i) => Autoregression(2, 50_000, phi, seed: (10 * run) + i)).ToArray();
            double[][] Mix(double a, double b, double c) =>
                [
                    .. Enumerable.Range(0, 2).Select(
                        chain => x[0][chain].Select((value, t) => (a * value) + (b * x[1][chain][t]) + (c * x[2][chain][t])).ToArray()),
                ];
            return Diagnose(Mix(1, 1, 0), Mix(0.5, -2, 1), Mix(3, 0, 7)).Summary.MultivariateEss / (
                100_000 * Math.Cbrt(phis.Aggregate(1.0, (product, phi) => product * (1 - phi) / (1 + phi))));
        }).ToArray();
        var spread = MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(estimates);
        Expect.Near(1, estimates.Average(), spread / Math.Sqrt(estimates.Length));
        Assert.True(spread < 0.12, $"One estimate is off by {spread:P0}.");
    }

    [Fact]
    public void A_stuck_chain_is_named_and_a_constant_has_no_ESS()
    {
        var moving = Autoregression(4, 500, 0, seed: 1);
        var (summary, remarks) = Diagnose(Map(moving, (x, chain) => chain == 2 ? 0.5 : x), Map(moving, (_, _) => 7));
        Assert.Contains(remarks.Warnings, warning => warning.StartsWith("Chain 3 is stuck", StringComparison.Ordinal));
        Assert.Equal((7, 0, double.NaN, double.NaN), (summary["v1"].Mean, summary["v1"].StandardDeviation, summary["v1"].EssBulk, summary["v1"].Rhat));
    }

    [Fact]
    public void Dependent_columns_are_rank_deficient_and_keep_their_own_results()
    {
        var (x, y) = (Autoregression(2, 5000, 0.5, seed: 1), Autoregression(2, 5000, 0.2, seed: 2));
        double[][] sum = [.. x.Zip(y, (a, b) => a.Zip(b, (p, q) => p + q).ToArray())];
        var (summary, remarks) = Diagnose(x, y, sum);
        Expect.Mentions(Assert.Single(remarks.Warnings), "rank-deficient", "v2");
        Assert.Equal(Diagnose(sum).Summary.Variables[0].EssBulk, summary["v2"].EssBulk);
        Expect.Relative(Diagnose(x, y).Summary.MultivariateEss, summary.MultivariateEss, 1e-9);
    }

    [Theory]
    [InlineData(1e-250, 0, 1e-9)]
    [InlineData(1e250, 0, 1e-9)]
    [InlineData(1, 1e9, 1e-5)]
    public void Scale_and_offset_leave_the_ESS_alone(double factor, double offset, double rounding)
    {
        var x = Autoregression(4, 2000, 0.6, seed: 1);
        var (before, after) = (Diagnose(x).Summary, Diagnose(Map(x, (value, _) => (value * factor) + offset)).Summary);
        Expect.Relative(before["v0"].EssBulk, after["v0"].EssBulk, rounding);
        Expect.Relative(before["v0"].EssTail, after["v0"].EssTail, rounding);
        Expect.Relative(before["v0"].McseMean * factor, after["v0"].McseMean, rounding);
        Expect.Relative(before.MultivariateEss, after.MultivariateEss, rounding);
    }

    [Fact]
    public void CmdStan_files_are_read_without_comments_warm_up_or_sampler_columns()
    {
        using var scratch = new Scratch();
        string Chain(int first) => scratch.Write($"output_{first}.csv", $"""
            # stan_version_major = 2
            # model = bernoulli_model
            #     save_warmup = true
            lp__,accept_stat__,divergent__,theta,beta.1
            -9,1,1,100,100
            # Adaptation terminated
            # Step size = 0.9
            # Diagonal elements of inverse mass matrix:
            # 0.5, 0.4, 1, 2, 3
            -7,0.9,0,{first},inf
            -7,0.9,0,{first + 1},nan
            # 
            #  Elapsed Time: 0.005 seconds (Warm-up)
            """);
        var draws = DrawsFiles.Read([Chain(1), Chain(3)], new()).Draws;
        Assert.Equal(["theta", "beta.1"], draws.Variables);
        Assert.Equal([1, 2, 3, 4], draws.Of("theta"));
        Assert.Equal(2, draws.Chains);
    }
}
