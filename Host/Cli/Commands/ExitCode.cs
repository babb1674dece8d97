namespace Poise.Cli.Commands;

internal static class ExitCode
{
    public const int Done = 0, Failed = 1, BadInput = 2, Unreliable = 3, Interrupted = 130;
}
