using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Tuning;

namespace Poise.Tests.Warmup;

public sealed class CheckpointTests
{
    [Theory]
    [InlineData("random-walk", 3, 1500)]
    [InlineData("langevin", 3, 400)]
    [InlineData("hamiltonian", 3, 400)]
    [InlineData("nuts", 3, 200)]
    [InlineData("nuts", 120, 120)]
    public void A_chain_stored_at_any_step_of_warm_up_goes_on_unchanged(string proposal, int dimension, int steps)
    {
        var sampler = Lab.Sampler($"{{'type':'gaussian','dimension':{dimension},'correlation':0.9}}", proposal, "barker");
        var plan = TuningPlan.For(sampler) with { Steps = steps, Covariance = CovarianceTuning.Dense };
        AdaptiveChain Chain(double[] start) =>
            AdaptiveChain.Start(sampler, plan, Preconditioner.Identity(dimension), start, Xoshiro.FromSeed(1));
        static byte[] Bytes(AdaptiveChain chain)
        {
            using var stream = new MemoryStream();
            chain.Sync(Archive.Saving(stream));
            return stream.ToArray();
        }

        AdaptiveChain straight = Chain(new double[dimension]), restored = Chain(new double[dimension]);
        straight.WarmUpUntil(steps, default);
        for (var step = 1; step <= steps; step++)
        {
            restored.WarmUpUntil(step, default);
            var stored = Bytes(restored);
            restored = Chain([]);
            restored.Sync(Archive.Loading(new MemoryStream(stored)));
        }

        Assert.False(straight.State.Preconditioner.IsIdentity);
        Assert.Equal(Bytes(straight), Bytes(restored));
    }
}
