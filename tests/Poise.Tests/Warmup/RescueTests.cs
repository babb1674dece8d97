using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Tuning;

namespace Poise.Tests.Warmup;

public sealed class RescueTests
{
    private const int Steps = 2000;

    [Theory]
    [InlineData(-1000, 0)]
    [InlineData(100, 1)]
    public void Only_a_chain_below_the_floor_is_started_again(double floor, int leastRestarts)
    {
        var (chain, rescue) = (Chain(), new Rescue([0, 0], Preconditioner.Identity(2), floor));
        rescue.WatchUntil(chain, Steps, default);
        Assert.Equal(leastRestarts, Math.Min(1, rescue.Restarts));
    }

    [Fact]
    public void A_watch_that_is_stored_at_any_step_goes_on_unchanged()
    {
        static Rescue Watch() => new([0.5, 0.5], Preconditioner.Identity(2), 100);
        var (straight, whole, stepped, parts) = (Chain(), Watch(), Chain(), Watch());
        whole.WatchUntil(straight, Steps, default);
        straight.WarmUpUntil(Steps, default);
        for (var step = 7; step < Steps + 7; step += 7)
        {
            parts.WatchUntil(stepped, Math.Min(step, Steps), default);
            stepped.WarmUpUntil(Math.Min(step, Steps), default);
            using var stream = new MemoryStream();
            parts.Sync(Archive.Saving(stream));
            parts = Rescue.None(2);
            parts.Sync(Archive.Loading(new MemoryStream(stream.ToArray())));
        }

        Assert.Equal(whole.Restarts, parts.Restarts);
        Assert.Equal(straight.State.Points[0].ToArray(), stepped.State.Points[0].ToArray());
    }

    private static AdaptiveChain Chain()
    {
        var sampler = Lab.Sampler("{'type':'gaussian','dimension':2}", "random-walk", "metropolis");
        var plan = TuningPlan.For(sampler) with { Steps = Steps };
        return AdaptiveChain.Start(sampler, plan, Preconditioner.Identity(2), [1, 1], Xoshiro.FromSeed(1));
    }
}
