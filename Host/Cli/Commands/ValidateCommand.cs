namespace Poise.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create(Interruption interruption)
    {
        var command = new Command("validate", "Checks a config, its data and its plugins without running it.")
        {
            Common.Config, Common.Set, Common.Plugins,
        };
        command.SetAction(parsed =>
        {
            var config = parsed.GetRequiredValue(Common.Config);
            var options = Common.Options(parsed);
            ProgressDisplay.While(isQuiet: false, progress => Common.Call(
                parsed,
                runner => runner.ValidateFileAsync(config, options with { Progress = progress }, interruption.Token)));
            Console.WriteLine($"{config} is valid.");
        });
        return command;
    }
}
