namespace Poise.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create()
    {
        var command = new Command("validate", "Checks a config, its data and its plugins without running it.")
        {
            Common.Config, Common.Set, Common.Plugins,
        };
        command.SetAction(parsed =>
        {
            var config = parsed.GetRequiredValue(Common.Config);
            Common.Call(parsed, runner => runner.ValidateFileAsync(config, Common.Options(parsed)));
            Console.WriteLine($"{config} is valid.");
        });
        return command;
    }
}
