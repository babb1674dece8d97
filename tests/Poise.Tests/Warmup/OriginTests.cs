using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Warmup;

/// <summary>Starts come from what a target knows, and reach modes that no climb would.</summary>
public sealed class OriginTests
{
    [Theory]
    [InlineData(100, 15)]
    [InlineData(-3e9, 1e7)]
    [InlineData(4e-6, 1e-8)]
    public void A_prior_far_from_zero_gives_the_start(double mean, double sd)
    {
        // The density is zero six prior sds out, and so all around zero.
        var result = Run(new LambdaModel(() =>
        {
            var score = (Sample("m", Normal(mean, sd)) - mean) / sd;
            Observe("y", Uniform(score - 6, score + 6), 0.0);
            Observe("z", Normal(score, 1), 1.0);
        }));
        Expect.Moments(result, "m", mean + (sd / 2), sd / Math.Sqrt(2));
    }

    [Fact]
    public void A_bound_that_the_data_set_does_not_prevent_a_start()
    {
        // Above the largest observation, the posterior is ∝ t⁻⁶ · t⁻³: a Pareto with shape 8.
        var model = new LambdaModel(() =>
        {
            var t = Sample("t", LogNormal(6, 2));
            AddLogDensity((Square(Log(t) - 6) / 8) - (5 * Log(t)));
            Observe("y", Uniform(0, t), new[] { 300.0, 700, 500 });
        });
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = PluginChoice.Of(model), Proposal = "random-walk" });
        Expect.Mean(result, draw => Math.Log(draw[0] / 700), 1.0 / 8);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 4)]
    public void Coupled_integers_start_at_both_ends_of_their_range(int low, int high)
    {
        // A Curie–Weiss magnet in a weak field. No chain ever crosses from all low to all high.
        const int Spins = 30;
        Parameter[] spins = [.. Parameter.Vector("s", Spins).Select(s => s with { IsInteger = true, Lower = low, Upper = high })];
        var target = new LambdaTarget(spins, s =>
        {
            var sum = s.ToArray().Sum(value => value == high ? 1 : -1);
            return (1.5 * sum * sum / Spins) + (0.02 * sum);
        });
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = target, Warmup = 500, Iterations = 500 });
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
        Assert.InRange(result.Summary["s[1]"].Mean, low + 0.2, high - 0.2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Origins_under_a_vague_prior_do_not_all_break_a_symmetry_alike(int seed)
    {
        // Mirrored modes at ±1000, where candidates that are drawn in towards a median do best.
        var model = new LambdaModel(() => Observe("y", Laplace(Abs(Sample("a", Normal(0, 1e4))), 1), 1000.0));
        var a = Lab.Run(new SampleExperiment { Seed = seed, Target = PluginChoice.Of(model) }).Summary["a"];
        Assert.True(a is { Quantile5: < -900, Quantile95: > 900 }, $"{a}");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    public void A_mixture_under_vague_priors_is_not_left_with_an_empty_component(double unit)
    {
        var random = new RandomSource(1);
        double[] y = [.. Enumerable.Range(0, 60).Select(i => unit * ((i < 30 ? 10 : 19) + random.NextNormal()))];
        var model = new LambdaModel(() =>
        {
            var (weight, sigma) = (Sample("weight", Uniform(0, 1)), Sample("sigma", HalfNormal(100 * unit), 2));
            var mu = Sample("mu", Ordered(Normal(new[] { 10 * unit, 19 * unit }, 100 * unit)));
            Observe("y", Mixture(weight, Normal(mu, sigma)), y);
        });
        Assert.All(Enumerable.Range(1, 8), seed =>
        {
            var mu = Lab.Run(new SampleExperiment { Seed = seed, Target = PluginChoice.Of(model) }).Summary["mu[1]"];
            Expect.Near(y[..30].Average(), mu.Mean, standardError: 0.01 * unit, $"seed {seed}");
        });
    }

    [Fact]
    public void The_main_mode_is_found_though_it_draws_a_quarter_of_the_climbs()
    {
        // Narrow normals at -0.5 and 1.5, with the divide at 1.
        var target = new TargetOf(["x"], (p, gradient) =>
        {
            var (score, logMass) = p[0] < 1 ? ((p[0] + 0.5) / 1e-3, -40) : ((p[0] - 1.5) / 1e-3, 0);
            gradient[0] = -score / 1e-3;
            return logMass - (score * score / 2);
        });
        var experiment = new SampleExperiment { Target = target.Choice(), Proposal = "nuts", Iterations = 100 };
        Assert.All(
            Enumerable.Range(1, 30),
            seed => Assert.InRange(Lab.Run(experiment with { Seed = seed }).Summary["x"].Mean, 1.49, 1.51));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_correlated_mode_does_not_outweigh_an_independent_one_of_equal_mass(int seed)
    {
        var model = new LambdaModel(() =>
        {
            var (t, x) = (Sample("t", Flat()), Sample("x", Flat(), 20));
            var walk = Normal(0, 1).LogDensity(x[0]) + Sum(StudentT(3, x[..^1], 0.05).LogDensity(x[1..]));
            AddLogDensity(Normal(1, 0.03).LogDensity(Abs(t)) + Where(t > 0, walk, Sum(Laplace(0, 0.2).LogDensity(x))));
        });
        var t = Lab.Run(new SampleExperiment { Seed = seed, Target = PluginChoice.Of(model), Iterations = 100 }).Summary["t"];
        Assert.True(t is { Quantile5: < 0, Quantile95: > 0 }, $"{t}");
    }

    private static SampleResult Run(LambdaModel model) =>
        Lab.Run(new SampleExperiment { Seed = 1, Target = PluginChoice.Of(model) });
}
