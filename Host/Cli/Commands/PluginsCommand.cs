using Poise.Hosting.Config;
using Poise.Hosting.Config.Shapes;
using Poise.Hosting.Files;
using Poise.Hosting.Plugins;

namespace Poise.Cli.Commands;

internal static class PluginsCommand
{
    public static Command Create()
    {
        var name =
            new Argument<string?>("NAME") { Description = "A plugin to describe.", Arity = ArgumentArity.ZeroOrOne };
        var command =
            new Command("plugins", "Lists the plugins, or describes one with its options.") { name, Common.Plugins };
        command.SetAction(parsed =>
        {
            using var services = Common.Services(parsed);
            using var scope = new PlanningScope(services);
            var binder = scope.Binder(Common.NoConfig());
            if (parsed.GetValue(name) is { } chosen)
            {
                Describe(chosen, binder);
            }
            else
            {
                List(binder.Catalog);
            }
        });
        return command;
    }

    private static void List(PluginCatalog catalog) => TextTable.WriteWithProse(
        [
            ["name", "kind", "description"],
            .. PluginKind.All.SelectMany(
                kind => catalog.Instances(kind.Contract),
                (kind, plugin) => new[] { plugin.Entry.Name, kind.Name, plugin.Entry.Description }),
        ]);

    private static void Describe(string name, Binder binder)
    {
        var entry = binder.Catalog.Find(name)
            ?? throw new InputException(
                "", $"There is no plugin \"{name}\". {binder.Catalog.Advice(name, typeof(object))}");
        var plugin = binder.Catalog.Create(entry);
        Console.WriteLine(
            Messages.Printable($"{entry.Name}: {PluginKind.Of(plugin.GetType())!.Name}. {entry.Description}"));
        Console.WriteLine($"Version {entry.Stamp.Version}, from {entry.Origin}");
        Console.WriteLine(OptionDeclaration.Of(plugin.GetType()).Count == 0 ? "It has no options." : "Options:");
        DescribeOptions(plugin, binder, "  ");
    }

    private static void DescribeOptions(object defaults, Binder binder, string indent)
    {
        var values = binder.Write(defaults);
        foreach (var option in OptionDeclaration.Of(defaults.GetType()))
        {
            var given = option.Attribute.Required ? "; required"
                : option.Shape is not ObjectShape && Json.WithoutNulls(values[option.Name]) is { } value
                    ? $"; default {Json.Text(value, indented: false)}"
                : "";
            Console.WriteLine($"{indent}{option.Name}: {option.Shape.Expected}{given}");
            Console.WriteLine($"{indent}    {option.Attribute.Description}");
            if (option.Shape is ObjectShape nested)
            {
                DescribeOptions(nested.Create(), binder, indent + "    ");
            }
        }
    }
}
