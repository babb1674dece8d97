using Poise.Hosting;

namespace SampleWeb;

/// <summary>An experiment in the background.</summary>
internal sealed class Run : IProgress<RunProgress>, IDisposable
{
    private readonly CancellationTokenSource _cancellation = new();
    private readonly Task<ExperimentResult> _task;
    private double _fraction;

    public Run(Func<IProgress<RunProgress>, CancellationToken, Task<ExperimentResult>> start) => _task = start(this, _cancellation.Token);

    public string Status => _task.Status switch
    {
        TaskStatus.RanToCompletion => $"done: {_task.Result.Conclusion}",
        TaskStatus.Canceled => "cancelled",
        TaskStatus.Faulted => $"failed: {_task.Exception!.InnerException!.Message}",
        _ => $"running: {_fraction:P0}",
    };

    public void Report(RunProgress value) => _fraction = value.Fraction;

    public async Task<string> StopAsync()
    {
        await _cancellation.CancelAsync();
        await Task.WhenAny(_task);
        Dispose();
        return Status;
    }

    public void Dispose() => _cancellation.Dispose();
}
