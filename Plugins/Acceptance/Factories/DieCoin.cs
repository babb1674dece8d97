using Poise.Plugins.Acceptance.Functions;

namespace Poise.Plugins.Acceptance.Factories;

[BernoulliFactory("die-coin", Description = "The generalized Barker rule of order r, exactly, "
    + "from bounds and coins alone.")]
internal sealed class DieCoin : IBernoulliFactory
{
    [Option(
        "The order. A larger one accepts more often, and needs r heads in a row to decide.",
        Minimum = 1,
        Maximum = 1000)]
    public int R { get; init; } = 2;

    public IAcceptanceFunction Realizes => new GeneralizedBarker { R = R };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accepts(Coins coins)
    {
        // The die's weights are geometric. Counted from the heavy end they fall from 1, so no bound can overflow them.
        Span<double> cumulative = stackalloc double[R + 1];
        double ratio = Math.Exp(-Math.Abs(coins.LogBoundRatio)), weight = 1, total = 0;
        for (var face = 0; face <= R; face++, weight *= ratio)
        {
            cumulative[face] = total += weight;
        }

        while (true)
        {
            coins.BeginRound();
            var roll = coins.Random.NextUniform() * total;
            var face = 0;
            while (face < R && cumulative[face] <= roll)
            {
                face++;
            }

            var proposedFlips = coins.LogBoundRatio > 0 ? R - face : face;
            var heads = 0;
            while (heads < R && (heads < proposedFlips ? coins.FlipProposed() : coins.FlipCurrent()))
            {
                heads++;
            }

            if (heads == R)
            {
                return proposedFlips > 0;
            }
        }
    }
}
