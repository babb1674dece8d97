using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Tests.Sampling;

public sealed class NutsTests
{
    private const double Shape = 0.7;

    /// <summary>
    /// x = log of a Gamma(0.7, 1), which is skewed, and y ~ N(x, 1).
    /// </summary>
    private static TargetOf Skewed => new(["x", "y"], (point, gradient) =>
    {
        var (x, gap) = (point[0], point[1] - point[0]);
        (gradient[0], gradient[1]) = (Shape - Math.Exp(x) + gap, -gap);
        return (Shape * x) - Math.Exp(x) - (gap * gap / 2);
    });

    [Theory]
    [InlineData("metropolis")]
    [InlineData("barker")]
    [InlineData("generalized-barker")]
    [InlineData("kinked")]
    public void A_step_keeps_a_skewed_target_under_any_balanced_rule(string rule) => Assert.InRange(
        Drift(rule == "kinked"
            ? new FunctionOf(b => Math.Min(0.6, Math.Min(Math.Exp(b / 2) / 2, 0.6 * Math.Exp(b))))
            : Lab.Plugin<IAcceptanceFunction>(rule)),
        0,
        Expect.Errors);

    [Fact]
    public void An_unbalanced_rule_fails_that_test() =>
        Assert.InRange(Drift(new FunctionOf(b => Math.Min(1, Math.Exp(b / 2)))), 2 * Expect.Errors, double.MaxValue);

    [Theory]
    [InlineData("metropolis")]
    [InlineData("barker")]
    public void A_self_tuned_run_has_the_right_moments(string rule)
    {
        var result = Lab.Run(new SampleExperiment
        {
            Seed = 1,
            Target = Skewed.Choice(),
            Proposal = "nuts",
            Acceptance = rule,
            Iterations = 10_000,
        });

        // The digamma and trigamma functions at 0.7.
        Expect.Moments(result, "x", -1.2200236, Math.Sqrt(2.8340492));
        Expect.Moments(result, "y", -1.2200236, Math.Sqrt(3.8340492));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Trees_stop_early_only_where_every_coordinate_is_Gaussian(bool hasSkewedOne)
    {
        const int Dimension = 16;
        var target = new TargetOf([.. Enumerable.Range(0, Dimension).Select(i => $"x{i}")], (point, gradient) =>
        {
            var logDensity = 0.0;
            for (var i = 0; i < Dimension; i++)
            {
                var isSkewed = hasSkewedOne && i == 0;
                gradient[i] = isSkewed ? Shape - Math.Exp(point[i]) : -point[i] / ((i + 1) * (i + 1));
                logDensity += isSkewed ? (Shape * point[i]) - Math.Exp(point[i]) : gradient[i] * point[i] / 2;
            }

            return logDensity;
        });
        var result = Lab.Run(
            new SampleExperiment { Seed = 1, Target = target.Choice(), Proposal = "nuts", Iterations = 5000 });

        Assert.All(result.Chains, chain => Assert.Equal(hasSkewedOne, chain.Trees!.MeanSteps > 3));
        Assert.All(result.Chains, chain => Assert.Equal(0, chain.Trees!.Saturated));
        Assert.All(Enumerable.Range(1, Dimension - 1), i => Expect.Moments(result, $"x{i}", 0, i + 1));
    }

    [Fact]
    public void Each_draw_carries_Stans_statistics()
    {
        using var scratch = new Scratch();
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'gaussian','dimension':3},'proposal':'nuts'}",
            new() { OutputFolder = scratch["out"] });
        var rows = Lab.Rows(scratch["out/draws.csv"]);

        Assert.Equal(4000, rows.Count);
        Assert.Equal(result.AcceptanceRate, rows.Average(row => row.Number("accept_stat__")), 1e-9);
        Assert.All(rows, row =>
        {
            Assert.True(row.Number("n_leapfrog__") >= (1 << (int)row.Number("treedepth__")) - 1);
            Assert.Equal((0, true), (row.Number("divergent__"), row.Number("stepsize__") > 0.3));
        });

        // Only a step that was refined costs more than one gradient, and a Gaussian needs few of those.
        Assert.InRange(rows.Count(row => row.Number("n_leapfrog__") >= 2 << (int)row.Number("treedepth__")), 0, 40);

        // The kinetic energy is χ² with 3 degrees of freedom, halved.
        Expect.Near(1.5, rows.Average(row => row.Number("energy__") + row.Number("lp__")), Math.Sqrt(1.5 / rows.Count));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Refined_steps_reach_a_funnels_neck_as_often_as_they_should()
    {
        // Φ(−2), the share of v below −6.
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'funnel','dimension':2},'proposal':'nuts','iterations':30000}");
        Expect.Mean(result, draw => draw[0] < -6 ? 1 : 0, 0.02275);
        Expect.Moments(result, "v", 0, 3);
    }

    [Fact]
    public void Divergences_in_a_funnel_are_traced_to_its_neck_and_drawn()
    {
        using var scratch = new Scratch();
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'funnel','sd':6,'dimension':4},'proposal':'nuts','targetRate':0.8,'iterations':3000}",
            new() { OutputFolder = scratch["out"] });

        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
        Expect.Warns(
            result,
            "trajectories diverged",
            $"{result.Draws.Variables[0]} is low",
            "\"targetRate\": 0.9",
            "spread * z");
        Expect.Warns(result, "E-BFMI");
        Assert.Equal(
            result.Chains.Sum(chain => chain.Divergences),
            Lab.Rows(scratch["out/draws.csv"]).Sum(row => row.Number("divergent__")));
        Expect.Mentions(File.ReadAllText(scratch["out/report.html"]), "Where trajectories diverged");
    }

    [Fact]
    public void Saturated_trees_are_warned_of() => Expect.Warns(
        Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'gaussian','dimension':50},"
            + "'proposal':{'type':'nuts','maxDepth':2}}"),
        "cut short",
        "maxDepth");

    [Theory]
    [InlineData(40)]
    [InlineData(300)]
    public async Task An_extended_or_sharded_run_has_the_same_bytes(int dimension)
    {
        using var scratch = new Scratch();
        var config = scratch.Write(
            "config.json",
            $$"""{"kind":"sample","seed":1,"target":{"type":"gaussian","dimension":{{dimension}},"correlation":0.6},"""
            + "\"proposal\":\"nuts\",\"chains\":2,\"warmup\":200,\"iterations\":60}");
        await Lab.Runner.RunFileAsync(config, new() { OutputFolder = scratch["straight"] });
        foreach (var shard in (int[])[1, 2])
        {
            await Lab.Runner.RunFileAsync(config, new() { OutputFolder = scratch[$"{shard}"], Shard = $"{shard}/2" });
        }

        await Lab.Runner.MergeAsync([scratch["1"], scratch["2"]], new() { OutputFolder = scratch["merged"] });
        var longer = scratch["longer"];
        await Lab.Runner.RunFileAsync(config, new() { OutputFolder = longer, Overrides = ["iterations=25"] });
        await Lab.Runner.RunFileAsync(config, new() { OutputFolder = longer, Existing = ExistingResults.Resume });
        Expect.SameFiles(scratch["straight"], scratch["merged"], "draws.csv", "chains.csv", "trees.csv");
        Expect.SameFiles(scratch["straight"], scratch["longer"], "draws.csv", "chains.csv", "trees.csv");
    }

    [Fact]
    public void A_sweep_shows_acceptance_falling_with_the_scale()
    {
        var points = Lab.Run<SweepResult>(
            "{'kind':'sweep','seed':1,'target':{'type':'gaussian','dimension':20},"
            + "'proposal':'nuts','scales':[0.3,1.5,4],'replications':2}").Curves[0].Points;
        Assert.InRange(points[0].AcceptanceRate.Value, 0.98, 1);
        Assert.Equal(points, points.OrderByDescending(point => point.AcceptanceRate.Value));
        Assert.Equal(points[1], points.MaxBy(point => point.EsjdPerGradient!.Value.Value));
    }

    // One step from each of many exact draws: the largest change in a mean, in its standard errors.
    private static double Drift(IAcceptanceFunction rule)
    {
        var nuts = new Mover("nuts", Lab.Plugin<IKernel>("{'type':'nuts','maxDepth':6}"));
        var sampler = new Sampler(new(new("skewed", Skewed), new("rule", rule)), nuts);
        var untuned = TuningPlan.For(sampler) with { Steps = 0 };
        var chain = AdaptiveChain.Start(sampler, untuned, Preconditioner.Identity(2), [0, 0], Xoshiro.FromSeed(2));
        chain.State.StepSizes[0] = 0.9;
        var random = new RandomSource(Xoshiro.FromSeed(1));
        Func<double, double, double>[] measures = [(x, _) => x, (x, _) => Math.Exp(x), (x, y) => (y - x) * (y - x)];
        var changes = Array.ConvertAll(measures, _ => new MathNet.Numerics.Statistics.RunningStatistics());
        for (var trial = 0; trial < 100_000; trial++)
        {
            var x = Math.Log(random.NextGamma(Shape));
            var y = x + random.NextNormal();
            chain.State.Place([x, y]);
            chain.Advance(default);
            var next = chain.State.Points[0];
            foreach (var (measure, change) in measures.Zip(changes))
            {
                change.Push(measure(next[0], next[1]) - measure(x, y));
            }
        }

        Assert.InRange(changes[0].StandardDeviation, 0.5, 3);
        return changes.Max(change => Math.Abs(change.Mean) / (change.StandardDeviation / Math.Sqrt(change.Count)));
    }
}
