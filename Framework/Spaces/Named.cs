namespace Poise.Spaces;

/// <summary>A plugin with the name by which messages blame it.</summary>
internal sealed record Named<T>(string Name, T Plugin)
    where T : class
{
    public RunException Threw(Exception error, string where = "") =>
        new($"The plugin \"{Name}\" threw {error.GetType().Name}{where}: {error.Message}", error);
}

internal static class Blame
{
    /// <summary>Whether an exception came from a plugin's own code, and is not just passing through it.</summary>
    public static bool IsPluginFault(Exception error) => error is not (RunException or OperationCanceledException);
}
