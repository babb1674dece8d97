using System.Diagnostics;

namespace Poise.Modeling.Definitions;

/// <summary>
/// Runs a model's definition, and reports whatever goes wrong in it with the modeller's file and line.
/// </summary>
internal sealed class Runner(Action<ModelData> define, Func<string, int, string?> locate, Action<Action> execute)
{
    private readonly Lock _turn = new();

    public Definition Run(Definition definition)
    {
        lock (_turn)
        {
            execute(() => RunHere(definition));
        }

        return definition;
    }

    /// <summary>Puts a statement's line before a message. Finding it only now costs a healthy model nothing.</summary>
    public string AtStatement(ModelData data, int statement, string message)
    {
        try
        {
            Run(new(data) { Stop = (statement, message) });
            return message;
        }
        catch (InputException placed)
        {
            return placed.Message;
        }
    }

    private static bool IsUnplaced(Exception error) => error switch
    {
        InputException input => input.Problems is [{ Place: "" }],
        _ => error is not OperationCanceledException,
    };

    private void RunHere(Definition definition)
    {
        try
        {
            definition.Run(define);
        }
        catch (Exception error) when (IsUnplaced(error))
        {
            var message = error switch
            {
                InputException => error.Message,
                IndexOutOfRangeException => "An index is out of range. Arrays are indexed from 0.",
                OutOfMemoryException =>
                    "The definition ran out of memory. Look for a huge array, or a loop that does not end.",
                _ => $"{error.Message} ({error.GetType().Name})",
            };
            throw new InputException("", PlaceOf(error) is { } place ? $"{place}: {message}" : message);
        }
    }

    private string? PlaceOf(Exception error) => new StackTrace(error, fNeedFileInfo: true).GetFrames()
        .Where(frame => frame.GetFileName() is not null)
        .Where(frame => frame.GetMethod()?.Module != typeof(Runner).Module)
        .Where(frame => frame.GetMethod()?.Module != typeof(ITarget).Module)
        .Select(frame => locate(frame.GetFileName()!, frame.GetFileLineNumber()))
        .FirstOrDefault();
}
