using Poise.Persistence;

namespace Poise.Tuning;

/// <summary>Robbins–Monro on the log scale. It sees only whether each move was accepted, so it serves factories too.</summary>
/// <param name="targetRate">The rate to reach.</param>
/// <param name="slope">−d log(rate)/d log(scale) there.</param>
internal sealed class RateTuner(double targetRate, double slope)
{
    // A rare acceptance says more and comes later, so a low rate stretches the schedule.
    private readonly double _pace = Math.Min(1, targetRate / 0.15);
    private long _steps;

    public void Restart() => _steps = 0;

    /// <summary>The change to the log scale after a step.</summary>
    public double Update(bool accepted)
    {
        var root = Math.Sqrt(1 + (_steps++ * _pace / 10));
        var gain = 0.3 * _pace / (root * Math.Sqrt(root));
        return gain * ((accepted ? 1 : 0) - targetRate) / (slope * targetRate);
    }

    public void Sync(Archive archive) => archive.Sync(ref _steps);
}
