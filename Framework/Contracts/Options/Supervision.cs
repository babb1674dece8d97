namespace Poise;

/// <summary>Lets a plugin's long work, such as preparing, be seen and cancelled by the operation around it.</summary>
public static class Supervision
{
    private static readonly AsyncLocal<Scope?> Current = new();

    /// <summary>The present operation's token. Outside an operation it is never cancelled.</summary>
    public static CancellationToken Cancellation => Current.Value?.Token ?? default;

    /// <summary>Shows, as the operation's progress, what is taking its time.</summary>
    public static void Report(string stage) => Current.Value?.Show(stage);

    /// <summary>Supervises this thread and those that it starts, until the result is disposed.</summary>
    internal static IDisposable Begin(Action<string> show, CancellationToken cancellation) =>
        Current.Value = new(Current.Value, show, cancellation);

    private sealed record Scope(Scope? Outer, Action<string> Show, CancellationToken Token) : IDisposable
    {
        public void Dispose() => Current.Value = Outer;
    }
}
