namespace Poise.Tests.Storage;

public sealed class ShardTests : IDisposable
{
    private const string Sweep = "{'kind':'sweep','seed':1,'target':'eight-schools','acceptance':['barker','metropolis'],'replications':9,'warmup':300,'iterations':500}";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(Sweep, "sweep.csv", "optimum.csv", "results.json")]
    [InlineData(
        "{'kind':'sample','seed':1,'target':'eight-schools','chains':5,'warmup':500,'iterations':500}",
        "draws.csv",
        "summary.csv",
        "results.json",
        "report.html")]
    [InlineData(
        "{'kind':'sample','seed':1,'target':'weibull-mixture','acceptance':'two-coin','saveDraws':false,'warmup':500,'iterations':500}",
        "summary.csv",
        "cost.csv")]
    public void Merged_shards_equal_the_whole_run(string config, params string[] files)
    {
        Lab.Run<ExperimentResult>(config, new() { OutputFolder = _scratch["whole"] });
        foreach (var count in (int[])[1, 3, 7])
        {
            Merge($"merged-{count}", [.. Enumerable.Range(1, count).Reverse().Select(index => RunShard(config, index, count))]);
            Expect.SameFiles(_scratch["whole"], _scratch[$"merged-{count}"], files);
        }
    }

    [Fact]
    public void Merge_names_every_shard_that_is_missing_doubled_unfinished_or_foreign()
    {
        string[] folders =
        [
            RunShard(Sweep, 4, 5, "seed=2"), RunShard(Sweep, 1, 5), RunShard(Sweep, 1, 5, "description=again"), RunShard(Sweep, 2, 5),
            _scratch["absent"],
        ];
        File.Delete(Path.Combine(folders[3], "checkpoint", "curve-2-replication-7.state"));
        Expect.Mentions(
            Assert.Throws<InputException>(() => Merge("merged", folders)).Message,
            "Shards 3/5, 4/5, 5/5 are missing",
            "Shard 1/5 is doubled",
            "shard 2/5 is unfinished or damaged (curve-2-replication-7)",
            $"{folders[0]}: is from another experiment",
            "$.seed: was 1 and is now 2",
            "absent: holds no shard");
        Assert.False(Directory.Exists(_scratch["merged"]));
    }

    [Fact]
    public void Shards_need_a_seed() =>
        Expect.Mentions(Assert.Throws<InputException>(() => RunShard(Sweep, 1, 2, "seed=null")).Message, "$.seed", "required for shards");

    [Fact]
    public void The_scripts_of_a_dry_run_work_with_spaces_and_quotes_in_paths()
    {
        var shell = Repository.Program("sh");
        var config = _scratch.Write("it's a \"config\" $HOME.json", Sweep.Replace('\'', '"'));
        var output = _scratch["out `id` 'x' \"y\""];
        var printed = Shell.Poise(
            "submit",
            config,
            "--out",
            output,
            "--shards",
            "2",
            "--partition",
            "long",
            "--time",
            "1:00",
            "--memory",
            "1G",
            "--account",
            "a b",
            "--dry-run").Succeeded().Output;
        Expect.Mentions(printed, "--array=1-2", "--partition=long", "--time=1:00", "--mem=1G", "'--account=a b'", "--dependency=afterany:");
        Assert.False(Directory.Exists(output));

        Directory.CreateDirectory(Path.Combine(output, "slurm"));
        File.Copy(config, Path.Combine(output, "slurm", "config.json"));
        var scripts = printed.Split("# sbatch ", StringSplitOptions.RemoveEmptyEntries).Select(part => part.Split('\n', 2)[1]).ToArray();
        Array.ForEach(["1", "2"], task => Shell.Run(shell, ["-c", scripts[0]], null, ("SLURM_ARRAY_TASK_ID", task)).Succeeded());
        Shell.Run(shell, ["-c", scripts[1]]).Succeeded();
        Lab.Run<SweepResult>(Sweep, new() { OutputFolder = _scratch["whole"] });
        Expect.SameFiles(_scratch["whole"], output, "sweep.csv");
    }

    public void Dispose() => _scratch.Dispose();

    private string RunShard(string config, int index, int count, params string[] overrides)
    {
        var folder = _scratch[$"{index}-of-{count}{string.Concat(overrides)}"];
        Lab.Run<ExperimentResult>(
            config, new() { OutputFolder = folder, Shard = $"{index}/{count}", Overrides = overrides });
        return folder;
    }

    private void Merge(string output, string[] folders) =>
        Lab.Runner.MergeAsync(folders, new() { OutputFolder = _scratch[output] }).GetAwaiter().GetResult();
}
