namespace Poise.Cli.Commands;

internal static class SubmitCommand
{
    public static Command Create()
    {
        var shards = new Option<string>("--shards")
        {
            Description = "The number of array tasks; by default one for each chain or replication, "
                + $"up to {SlurmOptions.DefaultShards}.",
        };
        var cpus = new Option<string>("--cpus") { Description = "The processors of each task." };
        var partition = new Option<string>("--partition") { Description = "Passed on to sbatch." };
        var time = new Option<string>("--time") { Description = "Each task's time limit, passed on to sbatch." };
        var memory =
            new Option<string>("--memory", "--mem") { Description = "Each task's memory, passed on to sbatch." };
        var account = new Option<string>("--account") { Description = "Passed on to sbatch." };
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "Prints the commands and scripts, and writes and submits nothing.",
        };
        var command = new Command(
            "submit",
            "Runs an experiment on Slurm as shards and a merge. "
            + "With the same --out again, it redoes only what is unfinished.")
        {
            Common.Config, Common.Out, Common.Set, Common.Plugins,
            shards, cpus, partition, time, memory, account, dryRun,
        };
        command.SetAction(parsed =>
        {
            var slurm = new SlurmOptions
            {
                Command = ThisProgram(),
                Shards = Common.Count(parsed, shards, Limits.Replications),
                Cpus = Common.Count(parsed, cpus),
                Partition = parsed.GetValue(partition),
                Time = parsed.GetValue(time),
                Memory = parsed.GetValue(memory),
                Account = parsed.GetValue(account),
                DryRun = parsed.GetValue(dryRun),
            };
            var config = parsed.GetRequiredValue(Common.Config);
            var options = Common.Options(parsed);
            options = options with { OutputFolder = options.OutputFolder ?? Common.NewFolder(parsed) };
            Console.WriteLine(Common.Call(parsed, runner => runner.SubmitFileAsync(config, slurm, options)));
        });
        return command;
    }

    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(SubmitCommand).Assembly.Location]
            : [Environment.ProcessPath!];
}
