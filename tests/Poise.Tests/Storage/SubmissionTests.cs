namespace Poise.Tests.Storage;

/// <summary><c>poise submit</c> against scripts that answer as Slurm's manual pages say.</summary>
public sealed class SubmissionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public SubmissionTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Slurm has no Windows client.");
        _scratch.Write("poise.json", """{ "kind": "sample", "target": "gaussian" }""");
        Install("scontrol", "echo 'MaxArraySize            = 1001'; echo \"SchedulerParameters     = $SCHEDULER\"");
        Install("sbatch", """
            case "$*" in *"${REFUSE:-?never?}"*) echo 'Batch job submission failed' >&2; exit 1;; esac
            echo "$*" >>submitted; wc -l <submitted
            """);

        // Job 1 is in a hidden partition.
        Install("squeue", """
            case "$*" in *--all*) [ -n "$SQUEUE_PARTITION" ] || echo "1 ${STATE:-PENDING}";; esac
            """);
    }

    private string[] Submitted => File.ReadAllLines(_scratch["submitted"]);

    [Theory]
    [InlineData("1001", "(null)", "--shards 1000 or fewer")]
    [InlineData("51", "bf_continue,max_array_tasks=50", "--shards 50 or fewer")]
    public void More_shards_than_an_array_holds_are_refused_up_front(string shards, string scheduler, string fix)
    {
        var exit = Submit(["--shards", shards], ("SCHEDULER", scheduler));
        Assert.Equal((2, false), (exit.Code, Directory.Exists(_scratch["out"])));
        Expect.Mentions(exit.Error, fix);
    }

    [Fact]
    public void A_failed_submission_blocks_nothing_and_no_job_is_submitted_twice()
    {
        Assert.Equal(1, Submit(["--shards", "3", "--set", "thin=2"], ("REFUSE", "--array")).Code);
        Expect.Mentions(Submit(["--shards", "2"], ("REFUSE", "poise-merge")).Error, "shards are job 1", "Submit again");
        Expect.Mentions(Submit([]).Succeeded().Output, "merge as job 2");
        Expect.Mentions(Submit([], ("SQUEUE_PARTITION", "other")).Error, "still in the queue", "scancel 1");
        Assert.Equal(2, Submitted.Length);
        Expect.Mentions(Submitted[1], "afterany:1");

        var changed = Submit(["--shards", "4"], ("STATE", "TIMEOUT"));
        Assert.Equal((2, false), (changed.Code, changed.Error.Contains("--overwrite", StringComparison.Ordinal)));
        Expect.Mentions(Submit([], ("STATE", "TIMEOUT")).Succeeded().Output, "shards 1-2 of 2 as job 3");
    }

    public void Dispose() => _scratch.Dispose();

    private Exit Submit(string[] arguments, params (string Name, string Value)[] environment) => Shell.Run(
        Shell.PoisePath,
        ["submit", "--out", "out", .. arguments],
        _scratch.Root,
        [("PATH", $"{_scratch["bin"]}:{Environment.GetEnvironmentVariable("PATH")}"), .. environment]);

    // Written by another process, since a script that a forked child of this one holds open cannot be started.
    private void Install(string name, string body)
    {
        var source = _scratch.Write($"bin/{name}.txt", $"#!/bin/sh\n{body}\n");
        Shell.Run("install", ["-m", "755", source, _scratch[$"bin/{name}"]]).Succeeded();
    }
}
