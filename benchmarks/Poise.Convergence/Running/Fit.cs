using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;

namespace Poise.Convergence.Running;

/// <summary>A run on one thread. It has no result if it could not start, or broke off.</summary>
internal sealed record Fit(Outcome Outcome, SampleResult? Result)
{
    private static readonly ExperimentRunner Runner =
        new ServiceCollection().AddPoise().Services.BuildServiceProvider().GetRequiredService<ExperimentRunner>();

    public static Task<Fit> OfAsync(SampleExperiment experiment) =>
        TimeAsync(() => Runner.RunAsync(experiment, new() { Threads = 1 }));

    public static Task<Fit> OfAsync(string config, IReadOnlyList<string> overrides) => TimeAsync(
        async () => (SampleResult)await Runner.RunFileAsync(config, new() { Threads = 1, Overrides = overrides }));

    private static async Task<Fit> TimeAsync(Func<Task<SampleResult>> run)
    {
        var watch = Stopwatch.StartNew();
        try
        {
            var result = await run();
            return new(Outcome.Of(result, watch.Elapsed.TotalSeconds), result);
        }
        catch (Exception error) when (error is InputException or RunException)
        {
            return new(new() { Seconds = watch.Elapsed.TotalSeconds, Error = error.Message }, null);
        }
    }
}
