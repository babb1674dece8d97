using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting.Config;
using Poise.Hosting.Operations;
using Poise.Sampling;

namespace Poise.Tests.Support;

/// <summary>Runs experiments in this process, through the host that an app embeds.</summary>
internal static class Lab
{
    public static ServiceProvider Services { get; } = new ServiceCollection().AddPoise().Services.BuildServiceProvider();

    public static ExperimentRunner Runner { get; } = Services.GetRequiredService<ExperimentRunner>();

    public static string KaggleTitanic => $"target.data={Repository.Shared("data/titanic.csv")}";

    public static TResult Run<TResult>(Experiment<TResult> experiment, RunOptions? options = null)
        where TResult : ExperimentResult => Runner.RunAsync(experiment, options).GetAwaiter().GetResult();

    /// <summary>Single quotes stand for double ones.</summary>
    public static TResult Run<TResult>(string json, RunOptions? options = null)
        where TResult : ExperimentResult => (TResult)Runner.Run(Source(json), options ?? new(), default);

    public static TResult RunConfig<TResult>(string name, params string[] overrides)
        where TResult : ExperimentResult => (TResult)Runner.Run(
            ConfigSource.FromFile(Repository.File($"configs/{name}.json")),
            new() { Overrides = overrides },
            default);

    /// <summary>The message with which a config is refused.</summary>
    public static string Refusal(string json, params string[] overrides) =>
        Assert.Throws<InputException>(() => Run<ExperimentResult>(json, new() { Overrides = overrides })).Message;

    /// <summary>A prepared plugin, from its name or its object.</summary>
    public static T Plugin<T>(string json)
    {
        using var scope = new PlanningScope(Services);
        return (T)scope.Plugin(Source(json.StartsWith('{') ? json : $"{{'type':'{json}'}}"));
    }

    /// <summary>A sampler of prepared plugins, each from its name or its object.</summary>
    public static Sampler Sampler(string target, string mover, string rule) => new(
        new(new(target, Plugin<ITarget>(target)), new(rule, Plugin<IAcceptanceRule>(rule))),
        new(mover, Plugin<IMover>(mover)));

    public static ConfigSource Source(string json) =>
        new(ConfigReader.FromJson(json.Replace('\'', '"'), "test", isOverride: false), Repository.File("configs"));

    /// <summary>A path as it may stand inside a JSON string.</summary>
    public static string Json(string path) => path.Replace('\\', '/');

    /// <summary>The rows of a CSV file that has no quoted cell.</summary>
    public static List<Dictionary<string, string>> Rows(string path)
    {
        var lines = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column], CultureInfo.InvariantCulture);

    public static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
