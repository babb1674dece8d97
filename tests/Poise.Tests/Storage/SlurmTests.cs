namespace Poise.Tests.Storage;

/// <summary>
/// Runs only under <c>.ci/with-slurm</c>, so that it never submits to a cluster that someone else uses.
/// </summary>
public sealed class SlurmTests
{
    [Fact]
    public void A_sweep_with_a_requeued_task_gives_the_local_runs_bytes()
    {
        Assert.SkipUnless(
            Environment.GetEnvironmentVariable("POISE_TEST_SLURM") == "1",
            "There is no test Slurm here; .ci/with-slurm starts one.");
        using var scratch = new Scratch();
        var config = scratch.Write("my 'sweep'.json", """
            { "kind": "sweep", "seed": 1, "target": { "type": "gaussian", "dimension": 50 }, "acceptance": "barker", "replications": 3, "iterations": 1.2e7, "checkpointSeconds": 0.2 }
            """);
        var output = scratch["out \"of\" it's 100%j"];
        Exit Submit(string partition = "test", string shards = "3") => Shell.Run(
            Shell.PoisePath,
            ["submit", config, "--out", output, "--partition", partition, "--shards", shards, "--time", "10", "--mem",
                "300M"],
            folder: null,
            ("SQUEUE_STATES", "all"),
            ("SQUEUE_NAMES", "other"));
        string Log(int shard) => File.ReadAllText(Path.Combine(output, "slurm", $"shard-{shard}.log"));

        Expect.Mentions(Submit(shards: "2000").Error, "--shards 1000 or fewer");
        Expect.Mentions(Submit(partition: "absent", shards: "2").Error, "sbatch failed");
        var job = System.Text.RegularExpressions.Regex.Match(
            Submit().Succeeded().Output, @"shards 1-3 of 3 as job (\d+)").Groups[1].Value;
        WaitUntil(() => File.Exists(Path.Combine(output, "shards", "2", "checkpoint", "curve-1-replication-2.state")));
        Shell.Run("scontrol", ["requeue", $"{job}_2"]).Succeeded();
        Expect.Mentions(Submit().Error, "still in the queue");
        WaitForQueue($"{job}_2");
        Expect.Mentions(Log(2), "Interrupted", "Shard 2/3 is finished");
        Shell.Poise("run", config, "--out", scratch["local"]).Succeeded();
        Expect.SameFiles(scratch["local"], output, "sweep.csv");
        Expect.Mentions(Submit().Succeeded().Output, "Nothing to submit");

        Directory.Delete(Path.Combine(output, "shards", "3"), recursive: true);
        File.Delete(Path.Combine(output, "sweep.csv"));
        var untouched = Log(1);
        Expect.Mentions(Submit().Succeeded().Output, "shards 3 of 3");
        WaitForQueue(requeued: null);
        Expect.SameFiles(scratch["local"], output, "sweep.csv");
        Assert.Equal(untouched, Log(1));
    }

    // Slurm holds a requeued task for two minutes unless it is told to start it.
    private static void WaitForQueue(string? requeued) => WaitUntil(() =>
    {
        var queue = Shell.Run("squeue", ["--noheader", "--format=%r"]).Succeeded().Output;
        if (requeued is not null && queue.Contains("BeginTime", StringComparison.Ordinal))
        {
            Shell.Run("scontrol", ["update", $"JobId={requeued}", "StartTime=now"]);
        }

        return queue.Length == 0;
    });

    private static void WaitUntil(Func<bool> condition)
    {
        for (var waited = 0; !condition(); waited++)
        {
            Assert.True(waited < 3000, "Slurm made no progress in five minutes.");
            Thread.Sleep(100);
        }
    }
}
