namespace Poise.Convergence.Running;

/// <summary>The command line needs changing.</summary>
internal sealed class UsageException(string message) : Exception(message);
