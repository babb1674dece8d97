using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Poise.Plugins.Scripts.Running;

/// <summary>What a compiled script calls in its functions and loops. It is public only for that.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ScriptGuard
{
    /// <summary>Begins a call. An overflow of the stack cannot be caught, and would end the process.</summary>
    public static void Enter(string script, int line)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new InputException(
                $"{script}, line {line}",
                "the calls are nested too deeply. Look for a function that calls itself without end.");
        }

        Step(line);
    }

    /// <summary>Begins a turn of a loop.</summary>
    public static void Step(int line) => ScriptThread.Current?.Reach(line);
}
