using System.Text.Json.Nodes;
using Poise.Hosting.Files;

namespace Poise.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Create()
    {
        var command = new Command(
            "schema", "Writes the JSON Schema of configs, with every discovered plugin's options, to standard output.")
        {
            Common.Plugins,
        };
        command.SetAction(parsed => Console.WriteLine(Json.Text(Build(parsed))));
        return command;
    }

    public static JsonObject Build(ParseResult parsed)
    {
        using var services = Common.Services(parsed);
        using var scope = new PlanningScope(services);
        return KnownKinds.Schema(scope.Binder(Common.NoConfig()));
    }
}
