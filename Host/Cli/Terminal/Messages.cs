using Microsoft.Extensions.Logging;
using Poise.Hosting.Presentation;

namespace Poise.Cli.Terminal;

/// <summary>Writes to standard error.</summary>
internal static class Messages
{
    private const int MostErrors = 100;

    private static int _statusLength;

    /// <summary>Users' text must not reach a terminal as escape sequences.</summary>
    public static string Printable(string text) =>
        string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(VisibleText.Of));

    public static void Line(string text)
    {
        Status("");
        foreach (var line in Printable(text).Split('\n'))
        {
            Console.Error.WriteLine(Screen.WrapsErrors ? Screen.Wrapped(line, Screen.Width, indent: 2) : line);
        }
    }

    /// <summary>
    /// Shows a line that the next message replaces. One such line needs no console library, which would slow every
    /// start.
    /// </summary>
    public static void Status(string text)
    {
        if (text.Length + _statusLength > 0)
        {
            Console.Error.Write($"\r{text.PadRight(_statusLength)}\r");
            _statusLength = text.Length;
        }
    }

    public static void Errors(IEnumerable<string> errors)
    {
        var all = errors.ToList();
        all.Take(MostErrors).ToList().ForEach(error => Line($"error: {error}"));
        if (all.Count > MostErrors)
        {
            Line($"and {all.Count - MostErrors} more errors.");
        }
    }
}

/// <summary>Shows the host's warnings and notes.</summary>
internal sealed class MessageLogger(bool isQuiet) : ILogger<ExperimentRunner>
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= (isQuiet ? LogLevel.Warning : LogLevel.Information);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter) =>
        Messages.Line(
            $"{(logLevel >= LogLevel.Warning ? "warning" : "note")}: {VisibleText.Of(formatter(state, exception))}");
}
