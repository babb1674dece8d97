using System.Runtime.InteropServices;

namespace Poise.Cli.Commands;

/// <summary>
/// Turns Ctrl-C and SIGTERM into cancellation, and ends the process if that takes too long, as it can inside a plugin.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.7);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _signals;

    public Interruption() => _signals =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    ];

    public CancellationToken Token => _source.Token;

    /// <summary>What the user is told on the way out.</summary>
    public string Advice { get; set; } = "Interrupted.";

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        _source.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        _source.Cancel();

        // Every file is written beside its place and then renamed, so ending at any moment damages nothing.
        new Thread(() =>
        {
            Thread.Sleep(Patience);
            Messages.Line(Advice);
            Environment.Exit(ExitCode.Interrupted);
        })
        { IsBackground = true }.Start();
    }
}
