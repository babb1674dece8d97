using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;

namespace Poise.Tests.Embedding;

public sealed class DisposalTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Ledger _ledger = new();
    private readonly ServiceProvider _services;

    public DisposalTests() => _services = new ServiceCollection()
        .AddSingleton(_ledger).AddSingleton<ServiceRule>().AddPoise()
        .AddPlugin<Mean>("mean").AddPlugin<Rule>("rule").AddPlugin<AsyncRule>("async").AddPlugin<BothRule>("both")
        .AddPlugin<ServiceRule>("service").Services.BuildServiceProvider();

    private ExperimentRunner Runner => _services.GetRequiredService<ExperimentRunner>();

    [Theory]
    [InlineData("{'kind':'sample','target':'mean','acceptance':'async','iterations':50}", 2)]
    [InlineData("{'kind':'sample','target':{'type':'hidden','target':'mean','noise':1},'iterations':50}", 1)]
    [InlineData("{'kind':'sweep','target':'mean','acceptance':['rule','both'],'scales':[1,2],'iterations':50}", 3)]
    [InlineData("{'kind':'scaling','acceptance':{'type':'lazy','epsilon':0.1,'base':'rule'}}", 1)]
    public void A_run_disposes_each_plugin_once(string json, int plugins)
    {
        Runner.Run(Lab.Source(json), new() { OutputFolder = _scratch["out"] }, default);
        Assert.Equal(plugins, _ledger.Made.Count);
        _ledger.AllAreDisposedOnce();
    }

    [Fact]
    public async Task Validation_refusal_failure_and_cancellation_dispose_them_too()
    {
        await Runner.ValidateAsync(Sample("mean"));
        _ledger.AllAreDisposedOnce();
        await Assert.ThrowsAsync<InputException>(() => Runner.RunAsync(Sample("maen")));
        _ledger.AllAreDisposedOnce();
        await Assert.ThrowsAsync<RunException>(() => Runner.RunAsync(Sample(new("mean") { ["failsAt"] = 5000 })));
        _ledger.AllAreDisposedOnce();

        using var cancellation = new CancellationTokenSource();
        _ledger.OnUse = cancellation.Cancel;
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => Runner.RunAsync(Sample("mean") with { Iterations = 10_000_000 }, null, cancellation.Token));
        _ledger.AllAreDisposedOnce();
    }

    [Fact]
    public async Task What_the_app_or_its_services_own_is_left_alone()
    {
        var target = new Mean(_ledger);
        await Runner.RunAsync(Sample(PluginChoice.Of(target)) with { Acceptance = "service" });
        await Runner.RunAsync(Sample(new("hidden") { ["target"] = PluginChoice.Of(target), ["noise"] = 1 }));
        Assert.Equal([0, 0], _ledger.Made.Select(plugin => plugin.Disposals));
    }

    [Fact]
    public async Task A_plugin_that_throws_when_disposed_costs_only_a_warning()
    {
        var experiment = Sample(new("mean") { ["failsToClose"] = true }) with { Acceptance = "rule" };
        Assert.Contains(
            "The plugin \"mean\" threw IOException when disposed: Jammed.",
            (await Runner.ValidateAsync(experiment)).Warnings);
        Assert.Equal(200, (await Runner.RunAsync(experiment)).Iterations);
        _ledger.AllAreDisposedOnce();
    }

    [Fact]
    public async Task Results_predict_and_compare_after_their_target_is_disposed()
    {
        var fit = await Runner.RunAsync(Sample("mean") with { Seed = null }, new() { OutputFolder = _scratch["fit"] });
        _ledger.AllAreDisposedOnce();
        var held = await Runner.PredictAsync(fit);
        var stored = await Runner.PredictFolderAsync(_scratch["fit"]);
        _ledger.AllAreDisposedOnce();
        Assert.Equal(stored.Predictions, held.Predictions);
        Assert.Equal(fit.Summary["mu"].Mean, held.Predictions[0].Mean, 1e-12);
        Assert.Equal(stored.ToDraws().Of("y[1]"), held.ToDraws().Of("y[1]"));
        Assert.Equal(fit.Draws.Length, held.ToLogLikelihoods().Length);
        _ledger.AllAreDisposedOnce();

        var compared = await Runner.CompareAsync(new Dictionary<string, SampleResult> { ["fit"] = fit });
        Assert.Equal(
            (await Runner.CompareFoldersAsync([_scratch["fit"]])).Ranking[0].Loo.Elpd, compared.Ranking[0].Loo.Elpd);
        _ledger.AllAreDisposedOnce();
    }

    [Fact]
    public async Task A_target_is_not_made_again_from_a_file_that_has_changed()
    {
        var fit = await Runner.RunAsync(Sample(new("mean") { ["file"] = _scratch.Write("a.txt", "before") }));
        _scratch.Write("a.txt", "after");
        var refusal = await Assert.ThrowsAsync<InputException>(() => Runner.PredictAsync(fit));
        Expect.Mentions(refusal.Message, "a.txt", "has changed");
        _ledger.AllAreDisposedOnce();
    }

    [Theory]
    [InlineData("check", "", "disposed")]
    [InlineData("optimal", "", "disposed")]
    [InlineData("plugins", "", "disposed")]
    [InlineData("optimal", "[System.Composition.Shared]", "")]
    public void A_command_disposes_a_dropped_in_plugin_unless_its_container_shares_it(
        string command, string attribute, string expected)
    {
        var log = _scratch.Write("log", "");
        var source = _scratch.Write("Closing.cs", $$"""
            [Poise.AcceptanceFunction("closing")] {{attribute}}
            public sealed class Closing : Poise.IAcceptanceFunction, System.IDisposable
            {
                public double Probability(double logRatio) => System.Math.Exp(System.Math.Min(0, logRatio));
                public void Dispose() => System.IO.File.AppendAllText(@"{{log}}", "disposed");
            }
            """);
        Shell.Poise(command, "closing", "--plugins", source).Succeeded();
        Assert.Equal(expected, File.ReadAllText(log));
    }

    public void Dispose()
    {
        _services.Dispose();
        _scratch.Dispose();
    }

    private static SampleExperiment Sample(PluginChoice target) =>
        new() { Target = target, Seed = 1, Warmup = 2000, Iterations = 200 };

    private sealed class Ledger
    {
        public ConcurrentQueue<Counted> Made { get; } = [];

        public Action? OnUse { get; set; }

        /// <summary>Since the last call, which must not be none.</summary>
        public void AllAreDisposedOnce()
        {
            Assert.True(Made.Count > Seen, "No plugin was made.");
            Assert.All(Made.Where(plugin => plugin is not ServiceRule), plugin => Assert.Equal(1, plugin.Disposals));
            Seen = Made.Count;
        }

        private int Seen { get; set; }
    }

    private abstract class Counted
    {
        private readonly Ledger _ledger;

        protected Counted(Ledger ledger) => (_ledger = ledger).Made.Enqueue(this);

        public int Disposals { get; protected set; }

        protected double Use(double value)
        {
            ObjectDisposedException.ThrowIf(Disposals > 0, this);
            _ledger.OnUse?.Invoke();
            return value;
        }
    }

    private abstract class CountedRule(Ledger ledger) : Counted(ledger), IAcceptanceFunction
    {
        public double Probability(double logRatio) => Use(Math.Exp(Math.Min(0, logRatio)));
    }

    private class Rule(Ledger ledger) : CountedRule(ledger), IDisposable
    {
        public void Dispose() => Disposals++;
    }

    private sealed class ServiceRule(Ledger ledger) : Rule(ledger);

    private class AsyncRule(Ledger ledger) : CountedRule(ledger), IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await Task.Delay(50);
            Disposals++;
        }
    }

    private sealed class BothRule(Ledger ledger) : AsyncRule(ledger), IDisposable
    {
        public void Dispose() => Disposals++;
    }

    /// <summary>y ~ N(mu, 1) for y = −1 and 1.</summary>
    private sealed class Mean(Ledger ledger)
        : Counted(ledger), IDensityTarget, IPredictiveTarget, IPredictor, IDisposable
    {
        private int _calls;

        [Option("The evaluation that throws.")]
        public int FailsAt { get; init; }

        [Option("Whether disposing throws.")]
        public bool FailsToClose { get; init; }

        [Option("A file that it depends on.")]
        public FileInfo? File { get; init; }

        public IReadOnlyList<Parameter> Parameters { get; } = ["mu"];

        public IReadOnlyList<Response> Responses => [new("y", new[] { Use(-1), 1 })];

        public bool HasOtherTerms => false;

        public double LogDensity(ReadOnlySpan<double> point) => Interlocked.Increment(ref _calls) == FailsAt
            ? throw new InvalidOperationException("Broken.")
            : Use(-point[0] * point[0]);

        public IPredictor Predictor(IDataSource? data = null) => this;

        public void LogLikelihoods(ReadOnlySpan<double> parameters, Span<double> logLikelihoods)
        {
            logLikelihoods[0] = Use(-Math.Pow(parameters[0] + 1, 2) / 2);
            logLikelihoods[1] = -Math.Pow(parameters[0] - 1, 2) / 2;
        }

        public void Predict(
            ReadOnlySpan<double> parameters, RandomSource random, Span<double> means, Span<double> draws)
        {
            means.Fill(Use(parameters[0]));
            foreach (ref var draw in draws)
            {
                draw = parameters[0] + random.NextNormal();
            }
        }

        public void DrawPrior(RandomSource random, Span<double> parameters) => throw new NotSupportedException();

        public void Dispose()
        {
            Disposals++;
            if (FailsToClose)
            {
                throw new IOException("Jammed.");
            }
        }
    }
}
