namespace Poise;

/// <summary>
/// A run failed after it began: a plugin threw, a factory passed its limit, or a file could not be written.
/// </summary>
public sealed class RunException : Exception
{
    internal RunException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
