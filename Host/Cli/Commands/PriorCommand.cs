namespace Poise.Cli.Commands;

internal static class PriorCommand
{
    public static Command Create(Interruption interruption)
    {
        var command = new Command(
            "prior", "Shows what a model's priors say of its parameters and data, before fitting.")
        {
            Common.Config, Common.Out, Common.Overwrite, Common.Set, Common.Plugins, Common.Quiet,
        };
        command.SetAction(parsed =>
        {
            var (config, options) = (parsed.GetRequiredValue(Common.Config), Common.Options(parsed));
            var result = ProgressDisplay.While(parsed.GetValue(Common.Quiet), progress => Common.Call(
                parsed,
                runner => runner.DrawPriorFileAsync(config, options with { Progress = progress }, interruption.Token)));
            ResultDisplay.Show(result, options.OutputFolder);
        });
        return command;
    }
}
