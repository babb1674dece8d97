using System.CommandLine;
using Poise.Hosting.Operations;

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
            using var services = Common.Services(parsed);
            using var scope = new PlanningScope(services);
            scope.Plan(Common.Source(parsed));
            Console.WriteLine($"{parsed.GetValue(Common.Config)} is valid.");
        });
        return command;
    }
}
