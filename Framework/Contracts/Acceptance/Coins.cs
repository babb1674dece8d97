using Poise.Sampling;

namespace Poise;

/// <summary>
/// The two coins of one move, whose ratio is z = exp(<see cref="LogBoundRatio"/>)·p(proposed)/p(current). For a
/// reciprocal target the framework swaps the coins, so that this still holds.
/// </summary>
public sealed class Coins
{
    private readonly ICoinPair _pair;
    private CancellationToken _cancellation;

    internal Coins(ICoinPair pair, RandomSource random)
    {
        _pair = pair;
        Random = random;
    }

    /// <summary>The log of the known part of the ratio: the bounds, the Jacobian and the proposal's correction. It is finite.</summary>
    public double LogBoundRatio { get; private set; }

    /// <summary>The factory's own randomness.</summary>
    public RandomSource Random { get; }

    internal long Rounds { get; private set; }

    internal long Flips { get; private set; }

    internal long MaxRounds { get; init; } = long.MaxValue;

    /// <summary>Counts a round. Past the run's limit, or on an interruption, it throws; let the exception pass.</summary>
    public void BeginRound()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (++Rounds > MaxRounds)
        {
            throw _pair.TooManyRounds();
        }
    }

    /// <summary>Flips the proposed point's coin; true is heads.</summary>
    public bool FlipProposed() => Flip(proposed: true);

    /// <summary>Flips the current point's coin; true is heads.</summary>
    public bool FlipCurrent() => Flip(proposed: false);

    internal void Begin(double logBoundRatio, CancellationToken cancellation)
    {
        LogBoundRatio = logBoundRatio;
        _cancellation = cancellation;
        Rounds = Flips = 0;
    }

    private bool Flip(bool proposed)
    {
        _cancellation.ThrowIfCancellationRequested();
        Flips++;
        return Random.NextUniform() < _pair.HeadsProbability(proposed, Random);
    }
}
