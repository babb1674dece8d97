using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Poise.Hosting.Operations;

/// <summary>Calls Slurm's own commands, with no shell between.</summary>
internal static class SlurmClient
{
    /// <summary>The states of squeue(1) that a job does not leave by itself.</summary>
    private static readonly string[] Ended =
    [
        "BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED",
        "REVOKED", "TIMEOUT",
    ];

    /// <summary>Returns the new job's id.</summary>
    public static string Submit(IEnumerable<string> arguments) =>
        Call("sbatch", arguments).Trim().Split('\n')[^1].Split(';')[0];

    /// <summary>Those of some jobs that have not ended, in hidden partitions too.</summary>
    public static string[] Queued(IReadOnlyCollection<string> jobs)
    {
        string[] arguments =
            ["--noheader", "--all", "--states=all", "--format=%F %T", $"--user={Environment.UserName}"];
        var rows = (jobs.Count > 0 ? Call("squeue", arguments) : "").Split('\n').Select(row => row.Trim().Split(' '));
        return [.. rows.Where(row => !Ended.Contains(row[^1])).Select(row => row[0]).Intersect(jobs)];
    }

    /// <summary>The most tasks, numbered from 1, that an array may have. Null if the cluster does not say.</summary>
    public static int? LargestArray()
    {
        try
        {
            var words = Call("scontrol", ["show", "config"])
                .Split([' ', '=', ',', '\n'], StringSplitOptions.RemoveEmptyEntries);
            int? Setting(string name) => int.TryParse(
                words.SkipWhile(word => word != name).ElementAtOrDefault(1),
                CultureInfo.InvariantCulture,
                out var value)
                ? value
                : null;

            // MaxArraySize counts an index 0 too.
            return new[] { Setting("MaxArraySize") - 1, Setting("max_array_tasks") }.Min();
        }
        catch (RunException)
        {
            return null;
        }
    }

    private static string Call(string program, IEnumerable<string> arguments)
    {
        var start =
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var name in start.Environment.Keys.Where(IsUnwanted).ToList())
        {
            start.Environment.Remove(name);
        }

        try
        {
            using var process = Process.Start(start)!;
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new RunException($"{program} failed: {error.Result.Trim()}");
        }
        catch (Win32Exception cause)
        {
            throw new RunException(
                $"{program} is not on the PATH. "
                + "Submit from a machine with Slurm's client, or see the scripts with --dry-run.",
                cause);
        }
    }

    // These would filter the queue, make the merge an array, or keep sbatch from returning.
    private static bool IsUnwanted(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal) || variable is "SBATCH_ARRAY_INX" or "SBATCH_WAIT";
}
