using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting.Config;

namespace Poise.Cli.Commands;

internal static class OptimalCommand
{
    public static Command Create(Interruption interruption)
    {
        var name =
            new Argument<string>("NAME") { Description = "An acceptance function, or a factory that realises one." };
        var dimension = new Option<string>("--dimension")
        {
            Description = "Also gives a random walk's exact optimum in this dimension.",
            HelpName = "D"
        };
        var proposal = new Option<string>("--proposal")
        {
            Description = "The proposal; random-walk by default.",
            HelpName = "NAME",
        };
        var noisy = new Option<bool>("--noisy") { Description = "For a noisy density; also gives its best variance." };
        var command = new Command("optimal", "Gives the optimal scale and acceptance rate of an acceptance function.")
        {
            name, Common.Set, dimension, proposal, noisy, Common.Plugins,
        };
        command.SetAction(parsed =>
        {
            var rule = Common.PluginSource(parsed.GetRequiredValue(name), parsed);
            var config = ConfigNode.Of(
            [
                new("kind", new() { Text = "scaling" }),
                new("acceptance", rule.Root),
                new("dimensions", new() { Text = parsed.GetValue(dimension) }),
                new("proposal", new() { Text = parsed.GetValue(proposal) }),
                new("noisy", new() { Text = parsed.GetValue(noisy) ? "true" : null }),
            ]);
            using var services = Common.Services(parsed);
            ResultDisplay.Show(
                services.GetRequiredService<ExperimentRunner>()
                    .Run(rule with { Root = config }, new(), interruption.Token),
                folder: null);
        });
        return command;
    }
}
