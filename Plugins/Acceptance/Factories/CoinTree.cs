using Poise.Numerics;
using Poise.Plugins.Acceptance.Functions;

namespace Poise.Plugins.Acceptance.Factories;

/// <summary>
/// Each factor decides by two-coin, with odds zᵢ. Two deciders that run afresh until they agree give odds z₁·z₂, so a
/// tree of them gives Barker's probability. After the divide-and-conquer factory of Stumpf-Fétizon and Gonçalves.
/// </summary>
[BernoulliFactory(
    "coin-tree", Description = "Barker's rule, exactly, for n factors with a coin each, at a cost of n².")]
internal sealed class CoinTree : IBernoulliFactory
{
    // A tree with more leaves takes seconds for a step, beside which an allocation is nothing.
    private const int MostOnStack = 4096;

    public IAcceptanceFunction Realizes { get; } = new Barker();

    public bool Accepts(Coins coins)
    {
        var shares = coins.Factors <= MostOnStack ? stackalloc double[coins.Factors] : new double[coins.Factors];
        for (var factor = 0; factor < shares.Length; factor++)
        {
            shares[factor] = Elementary.InverseLogit(coins.LogBoundRatioOf(factor));
        }

        return Decide(coins, first: 0, shares);
    }

    // A share is the proposed point's part of a factor's two bounds.
    private static bool Decide(Coins coins, int first, ReadOnlySpan<double> shares)
    {
        if (shares.Length == 1)
        {
            return DecideLeaf(coins, first, shares[0]);
        }

        var half = shares.Length / 2;
        while (true)
        {
            var accepts = Decide(coins, first, shares[..half]);
            if (accepts == Decide(coins, first + half, shares[half..]))
            {
                return accepts;
            }
        }
    }

    private static bool DecideLeaf(Coins coins, int factor, double share)
    {
        while (true)
        {
            coins.BeginRound();
            var isProposed = coins.Random.NextUniform() < share;
            if (isProposed ? coins.FlipProposed(factor) : coins.FlipCurrent(factor))
            {
                return isProposed;
            }
        }
    }
}
