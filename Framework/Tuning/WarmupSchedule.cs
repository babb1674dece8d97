using Poise.Persistence;

namespace Poise.Tuning;

/// <summary>
/// When warm-up does what. The scale is tuned throughout.
/// <code>
/// | scale alone | windows that learn the covariance, growing ... | scale alone, averaged |
/// </code>
/// </summary>
internal sealed class WarmupSchedule
{
    // Averaging begins no sooner than this share of warm-up, and this long after the last change of covariance.
    private const double UnaveragedShare = 0.3, SettlingShare = 0.05;

    // The opening has short windows of its own, which only bring the scale to the right order of magnitude.
    private const int FirstOpeningWindow = 32;

    private readonly long _steps, _openingEnd, _learningEnd;
    private long _length, _windowStart, _windowEnd, _averagedFrom;
    private bool _isScouting;

    private WarmupSchedule(long steps, long opening, long firstWindow, double learningShare)
    {
        (_steps, _openingEnd, _length) = (steps, opening, firstWindow);
        _learningEnd = (long)(steps * learningShare);
        _averagedFrom = (long)(steps * UnaveragedShare);
        BeginWindow(0, growth: 1);
    }

    public long WindowLength => _windowEnd - _windowStart;

    public bool IsOpening => _windowStart < _openingEnd;

    public long AveragedSteps => _steps - _averagedFrom;

    /// <summary>
    /// Draws alone show a covariance only in windows long enough to cross the target: about dᵖ steps.
    /// </summary>
    public static WarmupSchedule ForDraws(long steps, int dimension, ScalingLaw law)
    {
        var window = (long)Math.Max(200, 60 * Math.Pow(dimension, law.Exponent));
        return new(steps, opening: Math.Min(window / 3, steps / 20), window, learningShare: 0.65);
    }

    /// <summary>
    /// With gradients a few draws already say much. A scout keeps its windows short, since it is ever on its way.
    /// </summary>
    public static WarmupSchedule ForGradients(long steps, bool isScouting) => isScouting
        ? new(steps, opening: 0, firstWindow: 8, learningShare: 1) { _isScouting = true }
        : new(steps, opening: 0, firstWindow: Math.Clamp(steps / 64, 8, 50), learningShare: 0.7);

    public bool IsLearning(long step) => step <= _learningEnd;

    public bool EndsWindow(long step) => step == _windowEnd && IsLearning(step);

    /// <summary>Whether a chain has had the time to reach the bulk and learn its rough shape.</summary>
    public bool HasArrived(long step) => !_isScouting && step > _steps * UnaveragedShare;

    public bool IsAveraged(long step) => step > _averagedFrom;

    public bool IsLast(long step) => step == _steps;

    /// <summary>A window that would leave no room for another takes all that is left.</summary>
    public void BeginWindow(long step, double growth)
    {
        (_windowStart, _length) = (step, _isScouting ? _length + 1 : (long)(_length * growth));
        var end = IsOpening ? Math.Max(2 * step, FirstOpeningWindow) : step + _length;
        _windowEnd = !IsOpening && end + _length > _learningEnd ? _learningEnd : end;
    }

    public void RestartAverage(long step) =>
        _averagedFrom = Math.Max(_averagedFrom, step + (long)(_steps * SettlingShare));

    public void Sync(Archive archive)
    {
        archive.Sync(ref _length);
        archive.Sync(ref _windowStart);
        archive.Sync(ref _windowEnd);
        archive.Sync(ref _averagedFrom);
    }
}
