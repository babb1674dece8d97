using Poise.Numerics;

namespace Poise.Plugins.Acceptance.Factories;

/// <summary>The loop that the two-coin algorithm and both portkeys share.</summary>
internal static class TwoCoinRounds
{
    /// <summary>
    /// Picks a point in proportion to its bound and flips its coin, until one lands heads and so wins.
    /// </summary>
    /// <param name="coins">The move's coins.</param>
    /// <param name="persistence">The chance of playing each round at all; otherwise the move is rejected.</param>
    public static bool Play(Coins coins, double persistence)
    {
        var proposedShare = Elementary.InverseLogit(coins.LogBoundRatio);
        while (true)
        {
            coins.BeginRound();
            if (persistence < 1 && coins.Random.NextUniform() >= persistence)
            {
                return false;
            }

            var isProposed = coins.Random.NextUniform() < proposedShare;
            if (isProposed ? coins.FlipProposed() : coins.FlipCurrent())
            {
                return isProposed;
            }
        }
    }
}
