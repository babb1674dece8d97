using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Tuning;

/// <summary>
/// Looks at a chain now and then in the first half of its warm-up. One that is frozen, or stranded far below all that
/// the search found, is started again in the bulk.
/// </summary>
/// <param name="haven">A point in the bulk; empty for a chain that is left alone.</param>
/// <param name="covariance">The covariance there.</param>
/// <param name="floor">The log weight below which a chain is stranded.</param>
internal sealed class Rescue(double[] haven, Preconditioner covariance, double floor)
{
    private const int Looks = 25, Strikes = 4, ShortestGap = 4;

    private int _strikes;
    private double _place = double.NaN;

    /// <summary>How often it has started the chain again.</summary>
    public int Restarts { get; private set; }

    /// <summary>
    /// How far below the bulk's log weight a chain is stranded. A funnel's mouth lies about half as far down.
    /// </summary>
    public static double Depth(int dimension) => 30 + (2.0 * dimension);

    public static Rescue None(int dimension) => new([], Preconditioner.Identity(dimension), 0);

    /// <summary>Runs the watched part of warm-up, as far as it lies before <paramref name="step"/>.</summary>
    public void WatchUntil(AdaptiveChain chain, long step, CancellationToken cancellation)
    {
        var gap = chain.Adaptation.Steps / (2 * Looks);
        while (haven.Length > 0 && gap >= ShortestGap
            && ((chain.State.Step / gap) + 1) * gap is var look && look <= Math.Min(step, Looks * gap))
        {
            chain.WarmUpUntil(look, cancellation);
            Look(chain);
        }
    }

    public void Sync(Archive archive)
    {
        (haven, covariance, floor) = (archive.Array(haven.ToArray()), covariance.Sync(archive), archive.Value(floor));
        (_strikes, _place, Restarts) = (archive.Value(_strikes), archive.Value(_place), archive.Value(Restarts));
    }

    private void Look(AdaptiveChain chain)
    {
        // Integers may well stay put, and so may a chain that holds a lucky estimate.
        var (state, place) = (chain.State, VectorMath.Sum(chain.State.Points[0]));
        var isFrozen = place == _place && !state.Target.Space.HasIntegers && !state.Target.IsEstimated;

        // A chain half as far down is stranded too, unless the volume that it has learned makes up for that.
        var wider = Math.Max(0, state.Preconditioner.LogDeterminant - covariance.LogDeterminant);
        var least = floor + Math.Max(0, (Depth(haven.Length) / 2) - wider);
        _strikes = isFrozen || state.LogWeights[0] < least ? _strikes + 1 : 0;
        _place = place;
        if (_strikes == Strikes)
        {
            (_strikes, Restarts) = (0, Restarts + 1);
            state.Place(haven);
            chain.Adaptation.BeginAgain(covariance);
        }
    }
}
