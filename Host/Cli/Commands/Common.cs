using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Poise.Hosting.Config;

namespace Poise.Cli.Commands;

/// <summary>The arguments that several commands share, and the host that they set up.</summary>
internal static class Common
{
    public static Argument<string> Config { get; } =
        new("CONFIG") { Description = "A JSON config.", DefaultValueFactory = _ => FitConfig.Name };

    public static Option<string[]> Set { get; } = new("--set")
    {
        Description = "Changes a value: key.path=value. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public static Option<string[]> Plugins { get; } = new("--plugins")
    {
        Description = "A folder of plugins, or one .cs file. They are trusted code. May be repeated.",
        HelpName = "PATH",
    };

    public static Option<string> Out { get; } =
        new("--out") { Description = "The folder to write into.", HelpName = "DIR" };

    public static Option<bool> Overwrite { get; } =
        new("--overwrite") { Description = "Replaces the results that the folder holds." };

    public static Option<bool> Quiet { get; } =
        new("--quiet") { Description = "Shows no progress and no notes; warnings and results remain." };

    public static Option<bool> Strict { get; } = new("--strict")
    {
        Description = "Exits with 3 if the verdict on the draws is \"Do not rely\". The results are still written.",
    };

    public static Option<string> Threads { get; } = new("--threads")
    {
        Description = "The most threads to use; by default one for each processor.",
        HelpName = "N",
    };

    /// <summary>A number is parsed here, so that its message can give the range.</summary>
    public static double? Number(
        ParseResult parsed, Option<string> option, Func<double, bool> isAllowed, string expected) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, CultureInfo.InvariantCulture, out var value) && isAllowed(value) ? value
        : throw new InputException(option.Name, $"expected {expected}, but got \"{text}\".");

    public static int? Count(ParseResult parsed, Option<string> option, int most = 4096) =>
        (int?)Number(
            parsed,
            option,
            value => double.IsInteger(value) && value >= 1 && value <= most,
            $"a whole number from 1 to {most}");

    /// <summary>The host, with the plugins beside the executable and those of <c>--plugins</c>.</summary>
    public static ServiceProvider Services(ParseResult parsed)
    {
        var beside = Path.Combine(AppContext.BaseDirectory, "plugins");
        var options = new PoiseOptions();
        foreach (var folder in (parsed.GetValue(Plugins) ?? []).Concat(Directory.Exists(beside) ? [beside] : []))
        {
            options.PluginFolders.Add(folder);
        }

        return new ServiceCollection()
            .AddSingleton<ILogger<ExperimentRunner>>(new MessageLogger(parsed.GetValue(Quiet)))
            .AddSingleton(options)
            .AddPoise().Services.BuildServiceProvider();
    }

    /// <summary>Calls one of the host's public operations, and waits for it.</summary>
    public static T Call<T>(ParseResult parsed, Func<ExperimentRunner, Task<T>> operation)
    {
        using var services = Services(parsed);
        return operation(services.GetRequiredService<ExperimentRunner>()).GetAwaiter().GetResult();
    }

    /// <summary>Shows a result that gives a verdict or rests on one, and returns the exit code.</summary>
    public static int Conclude(ParseResult parsed, ExperimentResult result, string? folder)
    {
        ResultDisplay.Show(result, folder);
        var isDoubted = result is DrawsResult { IsReliable: false } or { RestsOnDoubtedFit: true };
        return isDoubted && parsed.GetValue(Strict) ? ExitCode.Unreliable : ExitCode.Done;
    }

    /// <summary>A config that names one plugin, with the options of <c>--set</c>.</summary>
    public static ConfigSource PluginSource(string name, ParseResult parsed) =>
        new ConfigSource(ConfigNode.Of([new("type", new() { Text = name })]), Environment.CurrentDirectory)
            .With(parsed.GetValue(Set) ?? []);

    public static ConfigSource NoConfig() => new(new(), Environment.CurrentDirectory);

    public static RunOptions Options(ParseResult parsed) => new()
    {
        OutputFolder = parsed.GetValue(Out),
        Existing = parsed.GetValue(Overwrite) ? ExistingResults.Overwrite : ExistingResults.Refuse,
        Threads = Count(parsed, Threads),
        Overrides = parsed.GetValue(Set) ?? [],
    };

    /// <summary>
    /// A folder under <c>results</c> that does not exist yet, named for the time and a file, by default the config.
    /// </summary>
    public static string NewFolder(ParseResult parsed, string? file = null)
    {
        var name = Path.GetFileNameWithoutExtension(file ?? parsed.GetValue(Config));
        var time = DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        var stem = Path.Combine("results", $"{name}-{time}");

        // The process id keeps apart two runs that start in the same second.
        return $"{stem}-{Environment.ProcessId}";
    }
}
