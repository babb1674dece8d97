using Poise.Cli.Examples;

namespace Poise.Cli.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        var example = new Argument<string>("EXAMPLE")
        {
            Description = "The example to write; an unknown name lists them.",
            DefaultValueFactory = _ => ExampleWriter.DefaultExample,
        };
        var command = new Command(
            "init", $"Writes a runnable {FitConfig.Name}, its data and the schema into the current folder.")
        {
            example, Common.Out, Common.Plugins,
        };
        command.SetAction(parsed =>
        {
            var files = ExampleWriter.Write(
                parsed.GetRequiredValue(example), parsed.GetValue(Common.Out) ?? "", SchemaCommand.Build(parsed));
            Console.WriteLine($"Wrote {string.Join(", ", files)}.");
            Console.WriteLine($"Run it with: poise run {SlurmSubmission.Quote(files[0])}");
            Console.WriteLine($"The examples are: {string.Join(", ", ExampleWriter.Names)}.");
        });
        return command;
    }
}
