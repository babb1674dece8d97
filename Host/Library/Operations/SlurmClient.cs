using System.ComponentModel;
using System.Diagnostics;

namespace Poise.Hosting.Operations;

/// <summary>Calls Slurm's own commands, with no shell between.</summary>
internal static class SlurmClient
{
    /// <summary>Returns the new job's id.</summary>
    public static string Submit(IEnumerable<string> arguments) => Call("sbatch", arguments).Trim().Split('\n')[^1].Split(';')[0];

    /// <summary>Those of some jobs that are waiting or running.</summary>
    public static string[] Queued(IEnumerable<string> jobs)
    {
        var queue = jobs.Any(job => job.Length > 0) ? Call("squeue", ["--noheader", "--format=%F", $"--user={Environment.UserName}"]) : "";
        return [.. queue.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Intersect(jobs)];
    }

    private static string Call(string program, IEnumerable<string> arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new RunException($"{program} failed: {error.Result.Trim()}");
        }
        catch (Win32Exception cause)
        {
            throw new RunException($"{program} is not on the PATH. Submit from a machine with Slurm's client, or see the scripts with --dry-run.", cause);
        }
    }
}
