using System.Diagnostics;

namespace Poise.Hosting.Running;

/// <summary>Adds up the steps of all threads, and reports them at a pace that a display can follow.</summary>
internal sealed class ProgressMeter(IProgress<RunProgress>? progress)
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(100);

    private readonly Lock _lock = new();
    private string _stage = "";
    private double _total, _restored, _taken;
    private long _began, _reported;

    /// <summary>Starts a stage. One without steps of its own keeps the fraction reached so far.</summary>
    public void Begin(string stage, double? steps = null)
    {
        lock (_lock)
        {
            (_stage, _began) = (stage, Stopwatch.GetTimestamp());
            (_total, _restored, _taken) = steps is { } total ? (total, 0, 0) : (_total, _restored + _taken, 0);
            Report();
        }
    }

    /// <summary>A stage that is reported apart from the present one, whose counts it leaves alone.</summary>
    public ProgressMeter Aside(string stage, double steps)
    {
        var aside = new ProgressMeter(progress);
        aside.Begin(stage, steps);
        return aside;
    }

    /// <param name="taken">Steps just taken.</param>
    /// <param name="restored">Steps taken earlier, which say nothing of the speed.</param>
    public void Add(long taken, long restored = 0)
    {
        lock (_lock)
        {
            _taken += taken;
            _restored += restored;
            if (Stopwatch.GetElapsedTime(_reported) >= Pace)
            {
                Report();
            }
        }
    }

    private void Report()
    {
        _reported = Stopwatch.GetTimestamp();
        var seconds = Stopwatch.GetElapsedTime(_began).TotalSeconds * (_total - _restored - _taken) / _taken;
        progress?.Report(
            new(
                _stage,
                _total > 0 ? (_restored + _taken) / _total : 0,
                seconds < 1e11 ? TimeSpan.FromSeconds(seconds) : null));
    }
}
