using System.Globalization;
using MathNet.Numerics.Distributions;
using Poise.Diagnostics;
using static Poise.Tests.Support.Series;

namespace Poise.Tests.Diagnostics;

public sealed class HeavyTailTests
{
    [Fact]
    public void The_Pareto_fit_is_that_of_Rs_loo()
    {
        var rscript = Repository.RscriptWith("loo");
        using var scratch = new Scratch();
        var random = new RandomSource(1);
        double[][] samples =
        [
            .. from shape in (double[])[-0.6, 0.01, 0.7, 2]
               from count in (int[])[5, 6, 43, 190]
               select Enumerable.Range(0, count)
                   .Select(_ => 3e-4 * (Math.Pow(random.NextUniform(), -shape) - 1) / shape).Order().ToArray(),
        ];
        var file = scratch.Write(
            "tails.txt",
            string.Join('\n', samples.Select(x => string.Join(' ', x.Select(Lab.Text)))) + "\n");
        var script = scratch.Write("fit.R", """
            for (line in strsplit(readLines(commandArgs(TRUE)[1]), " ")) {
              fit <- loo::gpdfit(as.numeric(line))
              cat(sprintf("%.17g", c(fit$k, fit$sigma, loo:::qgpd(0.9, fit$k, fit$sigma))), "\n")
            }
            """);
        var expected = Shell.Run(rscript, [script, file]).Succeeded()
            .Output.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(
            expected.Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            samples.Select(x => GeneralizedPareto.Fit(x))
                .SelectMany(fit => new[] { fit.Shape, fit.Scale, fit.Quantile(0.9) }),
            (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_mean_of_Cauchy_draws_is_not_trusted(bool isOneSided)
    {
        var found = Enumerable.Range(1, 20).Count(seed =>
        {
            var cauchy =
                Map(Autoregression(4, 1000, 0, seed), (z, _) => Math.Tan(Math.PI * (Normal.CDF(0, 1, z) - 0.5)));
            var (verdict, _, remarks) = Judge(isOneSided ? Map(cauchy, (x, _) => -Math.Abs(x)) : cauchy);
            return verdict.StartsWith("Do not rely on the mean or sd of v0", StringComparison.Ordinal)
                && Assert.Single(remarks.Warnings).Contains("Pareto k", StringComparison.Ordinal);
        });

        // One tail's k is 1 ± 0.15, which falls under the threshold less than one time in thirty.
        Assert.InRange(found, 18, 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_run_on_a_Cauchy_target_warns_of_its_tails(int seed)
    {
        var result = Lab.Run(
            new SampleExperiment { Seed = seed, Target = new LambdaTarget(["x"], x => -Math.Log(1 + (x[0] * x[0]))) });
        Expect.Warns(result, "Pareto k", "tails of x", "median");
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 1000)]
    [InlineData(0.95, 3000)]
    public void Skewed_scales_counts_and_rare_events_are_not_heavy(double phi, int length)
    {
        Func<double, int, double>[] laws =
        [
            (z, _) => Math.Exp(z),
            (z, _) => z * z,
            (z, _) => Math.Floor(Math.Exp(z)),
            (z, _) => z > 2.5 ? 1 : 0,
            (z, _) => z > 2 ? z + 100 : z,
        ];
        var (summary, _) = Diagnose(
            [.. Enumerable.Range(0, 200).Select(i => Map(Autoregression(4, length, phi, seed: i), laws[i % 4]))]);
        Assert.DoesNotContain(summary.Variables, variable => variable.HeavyTail is not null);
        Assert.Null(Diagnose(Map(Autoregression(4, 1000, 0, seed: 1), laws[4])).Summary.Variables[0].HeavyTail);
    }
}
