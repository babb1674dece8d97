namespace Poise.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "Any plugin. Give its options with --set." };
        var command = new Command("check", "Tests a plugin and explains each failure. "
            + "Exits with 1 if there is one.") { name, Common.Set, Common.Plugins };
        command.SetAction(parsed =>
        {
            using var services = Common.Services(parsed);
            using var scope = new PlanningScope(services);
            var report =
                PluginCheck.OfPrepared(scope.Plugin(Common.PluginSource(parsed.GetRequiredValue(name), parsed)));
            Console.WriteLine(report);
            return report.Passed ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }
}
