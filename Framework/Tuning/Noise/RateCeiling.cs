using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Tuning.Noise;

/// <summary>
/// The acceptance rate that vanishing steps would have, E g(w′/w), where w is the estimate that a chain holds and w′ is
/// another at the same point. It is low after a lucky estimate and where most are zero. A fixed goal above it would
/// shrink the scale, which keeps the chain there; a share of it is always within reach.
/// </summary>
/// <param name="chains">The chain whose estimates are repeated.</param>
/// <param name="steps">The length of its warm-up.</param>
internal sealed class RateCeiling(Chains chains, long steps)
{
    // A repeat costs as much as a step, so only a rate that is rarely seen is measured at each.
    private const double RareRate = 0.2, LowestRate = 1e-6;
    private const int Interval = 4;

    // In steps: what the first guess counts for, and how far back the mean looks.
    private const int GuessWeight = 50, Memory = 2000;

    // One long stay in a tail would drag the mean to zero, so a stay counts only until vanishing steps would usually
    // have made this many moves.
    private const double LongestStay = 10;

    private long _stay;

    public bool IsMeasured => Mean > 0;

    /// <summary>The probability of accepting the latest repeat.</summary>
    public double Latest { get; private set; }

    public double Mean { get; private set; }

    /// <summary>Starts to measure, unless it has already.</summary>
    public void Begin(double guess)
    {
        if (!IsMeasured)
        {
            Latest = Mean = Math.Max(LowestRate, guess);
            Schedule();
        }
    }

    /// <param name="probability">That of accepting the last step's repeat; null if it made none.</param>
    /// <param name="hasMoved">Whether that step's candidate was accepted.</param>
    public void OnStep(double? probability, bool hasMoved)
    {
        (Latest, _stay) = (probability ?? Latest, hasMoved ? 0 : _stay + 1);
        if (_stay * Mean < LongestStay)
        {
            Mean = Math.Max(LowestRate, double.Lerp(Mean, Latest, 1.0 / Math.Min(Memory, GuessWeight + chains.Step)));
        }

        Schedule();
    }

    public void Sync(Archive archive)
    {
        Latest = archive.Value(Latest);
        Mean = archive.Value(Mean);
        archive.Sync(ref _stay);
        Schedule();
    }

    private void Schedule()
    {
        chains.IsNoisy = IsMeasured;
        chains.RepeatsEstimate = IsMeasured && chains.Step < steps && (Mean < RareRate || chains.Step % Interval == 0);
    }
}
