using System.Diagnostics;

namespace Poise.Cli.Terminal;

/// <summary>
/// Shows a run's progress on standard error: a bar on a terminal, and otherwise a plain line now and then.
/// </summary>
internal sealed class ProgressDisplay : IProgress<RunProgress>
{
    private const int BarWidth = 30;

    private readonly bool _isTerminal =
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private readonly long _began = Stopwatch.GetTimestamp();
    private TimeSpan _nextLine;
    private string _stage = "";

    public static T While<T>(bool isQuiet, Func<IProgress<RunProgress>?, T> run)
    {
        try
        {
            return run(isQuiet ? null : new ProgressDisplay());
        }
        finally
        {
            Messages.Status("");
        }
    }

    public void Report(RunProgress value)
    {
        var left = value.Remaining is { } time ? $", {(int)time.TotalHours}:{time:mm\\:ss} left" : "";
        var percent = $"{(int)(100 * value.Fraction)}%{left}";
        var elapsed = Stopwatch.GetElapsedTime(_began);
        if (_isTerminal)
        {
            Messages.Status(
                $"{value.Stage,-16} [{new string('#', (int)(BarWidth * value.Fraction)).PadRight(BarWidth, '-')}] "
                + $"{percent}");
        }
        else if (value.Stage != _stage || elapsed >= _nextLine)
        {
            // Lines thin out as a run goes on, so that a log of days stays short.
            (_stage, _nextLine) = (value.Stage, (elapsed * 1.1) + TimeSpan.FromSeconds(2));
            Messages.Line(value.Remaining is null ? value.Stage : $"{value.Stage}: {percent}");
        }
    }
}
