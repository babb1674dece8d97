using System.Text;
using Poise.Hosting.Files;

namespace Poise.Cli;

/// <summary>
/// .NET encodes output as the locale or the code page says, but JSON is UTF-8 and names can be any text.
/// </summary>
internal static class StandardStreams
{
    public static void UseUnicode()
    {
        if (!OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = AtomicFile.Utf8;
            return;
        }

        // UTF-16 reaches a console as it is, where UTF-8 would change its code page for the programs that follow.
        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
        {
            Console.SetOut(Writer(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(Writer(Console.OpenStandardError()));
        }
    }

    private static StreamWriter Writer(Stream stream) => new(stream, AtomicFile.Utf8) { AutoFlush = true };
}
