using Poise;

namespace SamplePlugins;

[BernoulliFactory("lazy-two-coin", Description = "The two-coin algorithm, skipped half the time.")]
public sealed class LazyTwoCoin : IBernoulliFactory
{
    public IAcceptanceFunction Realizes { get; } = new HalfBarker();

    public bool Accepts(Coins coins)
    {
        if (coins.Random.NextUniform() < 0.5)
        {
            return false;
        }

        var proposedShare = 1 / (1 + Math.Exp(-coins.LogBoundRatio));
        while (true)
        {
            coins.BeginRound();
            var isProposed = coins.Random.NextUniform() < proposedShare;
            if (isProposed ? coins.FlipProposed() : coins.FlipCurrent())
            {
                return isProposed;
            }
        }
    }

    private sealed class HalfBarker : IAcceptanceFunction
    {
        public double Probability(double logRatio) => 0.5 / (1 + Math.Exp(-logRatio));
    }
}
