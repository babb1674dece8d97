using Poise.Diagnostics;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Diagnostics;

/// <summary>A tail that the chains can hardly enter is named, where R-hat and the ESS see nothing.</summary>
public sealed class StalledTailTests
{
    [Theory]
    [InlineData(1.3, 1, 0.3, 0.01, true)]
    [InlineData(1.3, -1e-9, 0.3, 0.01, true)]
    [InlineData(1.3, 1, 0.01, 0.01, false)]
    [InlineData(1.3, 1, 0.9, 0.75, false)]
    [InlineData(0.2, 1, 0.3, 0.01, false)]
    public void Only_a_weighty_tail_with_more_stays_than_elsewhere_counts(
        double logSd, double unit, double inTail, double elsewhere, bool isStalled)
    {
        Assert.All(Enumerable.Range(1, 20), seed =>
        {
            var (random, score) = (new RandomSource(seed), 0.0);
            double Next(int _)
            {
                score = random.NextUniform() < (score > 1.8 ? inTail : elsewhere) ? score : random.NextNormal();
                return unit * Math.Exp(logSd * score);
            }

            var draws = new Draws(["x"], [.. Enumerable.Range(0, 4).Select(_ => Enumerable.Range(0, 1000).Select(Next).ToArray())]);
            var remarks = new Remarks();
            new Diagnoser(0.05, 0.05, 1).Diagnose(draws, 1, remarks, default);
            var words = $"stall where x is {(unit > 0 ? "above" : "below")}";
            Assert.Equal(isStalled, remarks.Warnings.Any(warning => warning.Contains(words, StringComparison.Ordinal)));
        });
    }

    [Fact]
    public void A_ridge_that_bends_into_a_long_tail_is_doubted_and_the_advice_mends_it()
    {
        // The ridge is level while k is small, and rises with it once it is large. It leaves k its prior.
        var model = new LambdaModel(() =>
        {
            var (k, v) = (Sample("k", LogNormal(0, 1.3)), Sample("v", HalfFlat()));
            AddLogDensity(LogNormal(Log(10 + k), 0.05).LogDensity(v));
        });
        var runs = Enumerable.Range(1, 10).Select(seed => new SampleExperiment { Seed = seed, Target = PluginChoice.Of(model) }).ToList();
        var doubted = runs.FindAll(run => Lab.Run(run).Warnings.Any(warning => warning.Contains("stall where", StringComparison.Ordinal)));
        Assert.InRange(doubted.Count, 8, 10);

        var mended = Lab.Run(doubted[0] with { TargetRate = 0.99, Iterations = 4000 });
        Assert.DoesNotContain(mended.Warnings, warning => warning.Contains("stall where", StringComparison.Ordinal));
        Expect.Mean(mended, draw => Math.Log(draw[0]) > 1.3 * 2.3263 ? 1 : 0, 0.01);
    }
}
