using System.Diagnostics;

namespace Poise.Tests.Support;

internal sealed record Exit(int Code, string Output, string Error)
{
    public Exit Succeeded()
    {
        Assert.True(Code == 0, $"Exit code {Code}\n{Error}\n{Output}");
        return this;
    }
}

/// <summary>Runs programs as a user would, the built <c>poise</c> among them.</summary>
internal static class Shell
{
    public static string PoisePath { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "poise.exe" : "poise");

    public static Exit Poise(params string[] arguments) => Run(PoisePath, arguments);

    public static Exit Run(string program, string[] arguments, string? folder = null, params (string Name, string Value)[] environment)
    {
        using var process = Start(program, arguments, folder, environment);
        return Finish(process);
    }

    public static Process Start(string program, string[] arguments, string? folder = null, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = folder };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public static Exit Finish(Process process)
    {
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{process.StartInfo.FileName} hangs.");
        }

        return new Exit(process.ExitCode, output.Result, error.Result);
    }
}
