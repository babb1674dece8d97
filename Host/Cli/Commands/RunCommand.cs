using System.CommandLine;
using Poise.Cli.Terminal;
using Poise.Hosting;
using Poise.Hosting.Operations;

namespace Poise.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Interruption interruption)
    {
        var resume = new Option<bool>("--resume") { Description = "Continues the run in --out, or extends it if it is finished." };
        var shard = new Option<string>("--shard") { Description = "Runs share I of N of the chains or replications.", HelpName = "I/N" };
        var command = new Command("run", "Runs an experiment. Without --out it gets a new folder under results/.")
        {
            Common.Config, Common.Out, Common.Set, Common.Plugins, Common.Threads, Common.Quiet, Common.Overwrite, resume, shard,
        };
        command.SetAction(parsed =>
        {
            var options = Common.Options(parsed) with { Shard = parsed.GetValue(shard) };
            options = !parsed.GetValue(resume) ? options with { OutputFolder = options.OutputFolder ?? Common.NewFolder(parsed) }
                : options.Existing == ExistingResults.Refuse ? options with { Existing = ExistingResults.Resume }
                : throw new InputException("", "--overwrite starts again and --resume continues. Give one of the two.");
            interruption.Advice = "Interrupted. To continue, run the same command with --out "
                + $"{SlurmSubmission.Quote(options.OutputFolder ?? "")} --resume.";
            var config = parsed.GetRequiredValue(Common.Config);
            var result = ProgressDisplay.While(parsed.GetValue(Common.Quiet), progress => Common.Call(
                parsed,
                runner => runner.RunFileAsync(config, options with { Progress = progress }, interruption.Token)));
            ResultDisplay.Show(result, options.OutputFolder);
        });
        return command;
    }
}
