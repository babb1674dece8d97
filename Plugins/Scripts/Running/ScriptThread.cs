using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Poise.Plugins.Scripts.Running;

/// <summary>
/// One run of a script, on a thread whose stack is the same wherever it is called from. The caller waits, shows that
/// the script is running, and stops it when the operation is cancelled or the memory is nearly gone.
/// </summary>
internal sealed class ScriptThread(string script)
{
    private const int StackBytes = 64 << 20;

    /// <summary>Of all memory. Beyond it the system may end the process before an allocation fails.</summary>
    private const double MostMemory = 0.9;

    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(100), Patience = TimeSpan.FromSeconds(1);

    [ThreadStatic]
    private static ScriptThread? _current;

    private volatile bool _isStopped;
    private int _line = 1;
    private Exception? _failure;

    public static ScriptThread? Current => _current;

    public void Run(Action run)
    {
        var thread = new Thread(() => Work(run), StackBytes) { IsBackground = true, Name = script };
        var began = Stopwatch.GetTimestamp();
        thread.Start();
        try
        {
            while (!thread.Join(Pace))
            {
                Supervision.Cancellation.ThrowIfCancellationRequested();
                if (IsMemoryShort())
                {
                    throw new InsufficientMemoryException();
                }

                if (Stopwatch.GetElapsedTime(began) > Patience)
                {
                    Supervision.Report($"Running {script}");
                }
            }

            if (_failure is not null)
            {
                ExceptionDispatchInfo.Throw(_failure);
            }
        }
        catch (OutOfMemoryException)
        {
            Stop(thread);
            throw new InputException(
                $"{script}, near line {_line}",
                "the script ran out of memory. Look for a huge array, or a loop that does not end.");
        }
        finally
        {
            Stop(thread);
        }
    }

    public void Reach(int line) => _line = _isStopped ? throw new OperationCanceledException() : line;

    private static bool IsMemoryShort()
    {
        var most = MostMemory * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        return GC.GetTotalMemory(forceFullCollection: false) > most
            && GC.GetTotalMemory(forceFullCollection: true) > most;
    }

    // A script that waits inside a library's call stops only when that returns, and is left to do so.
    private void Stop(Thread thread)
    {
        _isStopped = true;
        thread.Join(Pace);
    }

    private void Work(Action run)
    {
        try
        {
            _current = this;
            run();
        }
        catch (Exception error)
        {
            _failure = error;
        }
    }
}
