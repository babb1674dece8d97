using System.Collections.Concurrent;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Poise.Tests.Embedding;

public sealed class EmbeddingTests
{
    [Fact]
    public async Task An_app_runs_its_own_targets_from_a_configuration_section()
    {
        var log = new Log();
        var services = new ServiceCollection().AddScoped(_ => new Centre(4)).AddSingleton<ILogger<ExperimentRunner>>(log);
        services.AddPoise().AddPlugin<Centred>("centred").AddTarget("lambda", ["y"], y => -y[0] * y[0] / 2);
        using var provider = services.BuildServiceProvider(validateScopes: true);
        var runner = provider.GetRequiredService<ExperimentRunner>();
        var section = new ConfigurationBuilder()
            .AddInMemoryCollection(
                new Dictionary<string, string?> { ["Run:Kind"] = "sample", ["Run:Seed"] = "1", ["Run:Target:Type"] = "centred", ["Run:Target:Sd"] = "2", ["Run:Initial:0"] = "3" })
            .Build().GetSection("Run");

        ConcurrentQueue<RunProgress> progress = [];
        Expect.Moments((SampleResult)await runner.RunSectionAsync(section, new() { Progress = new OnProgress(progress.Enqueue) }), "x", 4, 2);
        Assert.Equal(1, progress.Last().Fraction);
        Assert.Empty(log.Lines);

        var tooShort = await runner.RunAsync(new SampleExperiment { Seed = 1, Target = "lambda", Iterations = 20 });
        Assert.NotEmpty(tooShort.Warnings);
        Assert.Equal(tooShort.Warnings, log.Lines);
    }

    [Fact]
    public async Task Concurrent_experiments_give_what_they_give_alone()
    {
        var experiments = Enumerable.Range(1, 6).Select(
            seed => new SampleExperiment { Seed = seed, Target = "banana", Acceptance = new("bedard") { ["h"] = seed }, Iterations = 5000 }).ToList();
        var together = await Task.WhenAll(experiments.Select(experiment => Lab.Runner.RunAsync(experiment)));
        Assert.All(experiments, (experiment, i) => Assert.Equal(Lab.Run(experiment).Draws.Of("x[1]"), together[i].Draws.Of("x[1]")));
    }

    [Fact]
    public async Task Cancelling_cancels_the_task()
    {
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions { Progress = new OnProgress(progress => cancellation.CancelAfter(progress.Fraction > 0 ? 0 : 60_000)) };
        var run = Lab.Runner.RunAsync(new SweepExperiment { Target = "gaussian", Iterations = 1_000_000_000_000 }, options, cancellation.Token);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.True(run.IsCanceled);
    }

    [Fact]
    public async Task An_app_can_confine_configs()
    {
        using var scratch = new Scratch();
        const string Data = "y,x\n1,1\n3,2\n2,3\n5,4\n";
        scratch.Write("root/in.csv", Data);
        scratch.Write("root-sibling/out.csv", Data);
        Directory.CreateSymbolicLink(scratch["root/link"], scratch["root-sibling"]);
        using var provider = new ServiceCollection()
            .AddPoise(options => (options.FileRoot, options.AllowConfigPluginFolders) = (scratch["root"], false)).Services.BuildServiceProvider();
        Task<SampleResult> Run(string path, params string[] overrides) => provider.GetRequiredService<ExperimentRunner>().RunAsync(
            new SampleExperiment { Target = new("linear-regression") { ["data"] = path, ["formula"] = "y ~ x" }, Iterations = 10 }, new() { Overrides = overrides });

        Assert.Equal(3, (await Run("in.csv")).Draws.Variables.Count);
        foreach (var path in (string[])["../root-sibling/out.csv", scratch["root-sibling/out.csv"], "link/out.csv", "../absent.csv"])
        {
            Expect.Mentions((await Assert.ThrowsAsync<InputException>(() => Run(path))).Message, "$.target.data", "outside the folder");
        }

        Expect.Mentions(
            (await Assert.ThrowsAsync<InputException>(() => Run("in.csv", "plugins=."))).Message,
            "$.plugins",
            "does not let configs name plugin folders");
        Assert.Equal(2, Directory.GetFileSystemEntries(scratch["root"]).Length);
    }

    private sealed record Centre(double Value);

    private sealed class Centred(Centre centre) : IDensityTarget
    {
        [Option("The spread.", Above = 0)]
        public double Sd { get; init; } = 1;

        public IReadOnlyList<Parameter> Parameters { get; } = ["x"];

        public double LogDensity(ReadOnlySpan<double> point) => -Math.Pow((point[0] - centre.Value) / Sd, 2) / 2;
    }

    private sealed class Log : ILogger<ExperimentRunner>
    {
        public List<string> Lines { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

        void ILogger.Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) => Lines.Add(formatter(state, exception));
    }
}
