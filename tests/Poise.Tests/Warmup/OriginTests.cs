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

    private static SampleResult Run(LambdaModel model) =>
        Lab.Run(new SampleExperiment { Seed = 1, Target = PluginChoice.Of(model) });
}
