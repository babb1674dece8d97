namespace Poise.Cli.Commands;

internal static class RunCommand
{
    public static Option<bool> Resume { get; } = new("--resume")
    {
        Description = "Continues the run in --out, or extends it if it is finished.",
    };

    public static Command Create(Interruption interruption)
    {
        var shard = new Option<string>("--shard")
        {
            Description = "Runs share I of N of the chains or replications.",
            HelpName = "I/N"
        };
        var command = new Command("run", "Runs an experiment. Without --out it gets a new folder under results/.")
        {
            Common.Config, Common.Out, Common.Set, Common.Plugins, Common.Threads, Common.Quiet, Common.Overwrite,
            Common.Strict, Resume, shard,
        };
        command.SetAction(parsed =>
        {
            var config = parsed.GetRequiredValue(Common.Config);
            var options = Options(parsed, config, interruption) with { Shard = parsed.GetValue(shard) };
            var result = ProgressDisplay.While(parsed.GetValue(Common.Quiet), progress => Common.Call(
                parsed,
                runner => runner.RunFileAsync(config, options with { Progress = progress }, interruption.Token)));
            return Common.Conclude(parsed, result, options.OutputFolder);
        });
        return command;
    }

    /// <summary>
    /// A run's options. Unless it resumes it has a folder, by default named for <paramref name="file"/>.
    /// </summary>
    public static RunOptions Options(ParseResult parsed, string file, Interruption interruption)
    {
        var options = Common.Options(parsed);
        if (parsed.GetValue(Resume) && options.Existing != ExistingResults.Refuse)
        {
            throw new InputException("", "--overwrite starts again and --resume continues. Give one of the two.");
        }

        options = parsed.GetValue(Resume)
            ? options with { Existing = ExistingResults.Resume }
            : options with { OutputFolder = options.OutputFolder ?? Common.NewFolder(parsed, file) };
        interruption.Advice = "Interrupted. To continue, run the same command with --out "
            + $"{SlurmSubmission.Quote(options.OutputFolder ?? "")} --resume.";
        return options;
    }
}
