using System.Numerics.Tensors;

namespace Poise.Tests.Warmup;

public sealed class ScaleTuningTests
{
    /// <summary>A valid rule that rejects tiny moves, so that its rate is not monotone in the scale.</summary>
    private static readonly PluginChoice Fussy =
        PluginChoice.Of(new FunctionOf(b => Math.Exp(Math.Min(0, b)) * (1 - Math.Exp(-b * b / 4))));

    [Fact]
    public void A_rule_whose_rate_is_not_monotone_is_tuned_to_its_optimum()
    {
        var result = Lab.Run(Gaussian with { Acceptance = Fussy });
        Assert.All(result.Chains, chain => Expect.Relative(2.77, chain.Scale, 0.1));
        Assert.Equal(result.TargetAcceptanceRate!.Value, result.AcceptanceRate, 0.01);
    }

    [Theory]
    [InlineData("langevin", null)]
    [InlineData("hamiltonian", null)]
    [InlineData("random-walk", 0.03)]
    public void Nor_does_it_collapse_with_other_proposals_or_rates(string proposal, double? rate)
    {
        var result = Lab.Run(Gaussian with { Acceptance = Fussy, Proposal = proposal, TargetRate = rate });
        Assert.All(result.Chains, chain => Assert.InRange(chain.Scale, 1, 8));
        Assert.InRange(result.AcceptanceRate, rate - 0.01 ?? 0.04, rate + 0.01 ?? 0.2);
        Assert.DoesNotContain("far from its target", string.Concat(result.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 1.5, "metropolis")]
    [InlineData(5, 1.2, "barker")]
    public void Noise_in_the_log_density_is_named_and_tuned_for(int dimension, double sd, string acceptance)
    {
        var random = new RandomSource(7);
        var target = new LambdaTarget(
            Parameter.Vector("x", dimension),
            x => (sd * random.NextNormal()) - (TensorPrimitives.SumOfSquares(x) / 2));
        var result = Lab.Run(
            new SampleExperiment { Seed = 1, Target = target, Acceptance = acceptance, Iterations = 100_000 },
            new() { Threads = 1 });

        Expect.Warns(result, "The log density is noisy", "with sd 1.");
        Assert.All(result.Chains, chain => Assert.InRange(chain.Scale, 0.8, 8));
        Expect.Moments(result, "x[1]", 0, 1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(13)]
    [InlineData(47)]
    public void A_warm_up_of_any_length_ends_on_a_usable_scale(long warmup)
    {
        foreach (var proposal in (string[])["random-walk", "hamiltonian", "nuts"])
        {
            var result = Lab.Run(Gaussian with { Proposal = proposal, Warmup = warmup, Iterations = 20, Chains = 1 });
            Assert.InRange(result.Chains[0].Scale, 0.2, 20);
        }
    }

    private static SampleExperiment Gaussian =>
        new() { Seed = 1, Target = new PluginChoice("gaussian") { ["dimension"] = 10 } };
}
