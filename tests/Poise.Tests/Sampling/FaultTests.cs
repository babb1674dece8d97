namespace Poise.Tests.Sampling;

public sealed class FaultTests
{
    [Fact]
    public void A_start_with_zero_density_is_refused()
    {
        var experiment = new SampleExperiment { Target = PluginChoice.Of(new GammaThree()), Chains = 2, Initial = [new(1), new(-2.5)] };
        Expect.Mentions(Assert.Throws<InputException>(() => Lab.Run(experiment)).Message, "$.initial[1]", "chain 2", "x = -2.5", "zero");

        var nowhere = new SampleExperiment { Target = new LambdaTarget(["x"], _ => double.NegativeInfinity) };
        Expect.Mentions(Assert.Throws<InputException>(() => Lab.Run(nowhere)).Message, "chain 1", "(x = ", "zero");
    }

    [Fact]
    public void A_NaN_density_is_rejected_counted_and_reported()
    {
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = new LambdaTarget(["x"], x => (2 * Math.Log(x[0])) - x[0]) });
        Expect.Warns(result, "NaN", "x = -", Wording.Count(result.Chains.Sum(chain => chain.InvalidProposals)));
        Expect.Moments(result, "x", 3, Math.Sqrt(3));
    }

    [Fact]
    public void A_plugin_that_throws_is_named_and_the_draws_are_kept()
    {
        using var scratch = new Scratch();
        var calls = 0;
        var experiment = new SampleExperiment
        {
            Seed = 1,
            Chains = 1,
            Warmup = 100,
            Iterations = 3000,
            Target = new LambdaTarget(["x"], x => ++calls == 2000 ? throw new FormatException("boom") : -x[0] * x[0]),
        };
        var failure = Assert.Throws<RunException>(() => Lab.Run(experiment, new() { OutputFolder = scratch["failed"] }));
        Expect.Mentions(failure.Message, "\"LambdaTarget\"", "FormatException", "boom", "x = ", "draws.csv");

        Lab.Run(experiment, new() { OutputFolder = scratch["whole"] });
        var kept = File.ReadAllLines(scratch["failed/draws.csv"]);

        // Of the 2,000 calls, warm-up takes 100 and the search at most 600.
        Assert.InRange(kept.Length, 1300, 1900);
        Assert.Equal(File.ReadLines(scratch["whole/draws.csv"]).Take(kept.Length), kept);
    }

    [Fact]
    public void A_gradient_proposal_needs_a_gradient() => Expect.Mentions(
        Assert.Throws<InputException>(
            () => Lab.Run(new SampleExperiment { Target = new LambdaTarget(["x"], x => -x[0] * x[0]), Proposal = "langevin" })).Message,
        "$.proposal",
        "needs a gradient",
        "random-walk");
}
