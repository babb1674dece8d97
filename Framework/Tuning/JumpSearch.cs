using Poise.Persistence;

namespace Poise.Tuning;

/// <summary>
/// Tunes a length by measurement where no theorem gives a rate. It tries five multiples of the length in turn, and
/// after each round climbs the measured slope of log(squared jump per cost) against log length.
/// </summary>
/// <param name="trialsPerRound">How often a round tries each multiple.</param>
internal sealed class JumpSearch(int trialsPerRound)
{
    private const int Multiples = 5;
    private const double Spacing = 0.3;
    private const double OffsetVariance = 2 * Spacing * Spacing;
    private const double LargestChange = 4 * Spacing;

    private readonly double[] _jumps = new double[Multiples], _costs = new double[Multiples];
    private int _trials, _rounds;
    private double _meanTotal;

    /// <summary>The log of the multiple for the next step.</summary>
    public double LogMultiple => Offset(_trials % Multiples);

    public void Restart() => _rounds = 0;

    /// <summary>The change to the log length after a step: 0 except at the end of a round.</summary>
    public double Update(double squaredJump, double cost)
    {
        _jumps[_trials % Multiples] += squaredJump;
        _costs[_trials % Multiples] += cost;
        if (++_trials < Multiples * trialsPerRound)
        {
            return 0;
        }

        double total = 0, moment = 0;
        for (var i = 0; i < Multiples; i++)
        {
            total += _jumps[i] / _costs[i];
            moment += Offset(i) * _jumps[i] / _costs[i];
        }

        _trials = 0;
        Array.Clear(_jumps);
        Array.Clear(_costs);
        if (!(total > 0 && double.IsFinite(total)))
        {
            return -LargestChange;
        }

        // Dividing by this round's total alone would discount the rare long jumps, and settle on too short a length.
        _meanTotal = double.Lerp(_meanTotal, total, 1.0 / ++_rounds);
        return Math.Clamp(moment / _meanTotal / OffsetVariance / (1 + _rounds), -LargestChange, LargestChange);
    }

    public void Sync(Archive archive)
    {
        archive.Sync(_jumps.AsSpan());
        archive.Sync(_costs.AsSpan());
        archive.Sync(ref _trials);
        archive.Sync(ref _rounds);
        archive.Sync(ref _meanTotal);
    }

    private static double Offset(int multiple) => (multiple - (Multiples / 2)) * Spacing;
}
