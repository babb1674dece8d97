using System.Diagnostics;

namespace Poise.Tests.Storage;

public sealed class ResumeTests : IDisposable
{
    private const string Sample = "{'kind':'sample','seed':1,'target':'eight-schools','chains':2,'warmup':600,'iterations':1000}";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("'kind':'sample','proposal':'hamiltonian','thin':3", "draws.csv", "summary.csv", "chains.csv")]
    [InlineData("'kind':'sample','saveDraws':false,'covariance':'diagonal'", "summary.csv", "report.html")]
    [InlineData("'kind':'sample','acceptance':'portkey'", "draws.csv", "cost.csv")]
    [InlineData("'kind':'sample','stop':{'precision':0.15}", "draws.csv", "results.json")]
    [InlineData("'kind':'sweep','acceptance':['barker','die-coin'],'scales':[1,2,3],'replications':2,'lag':4", "sweep.csv", "optimum.csv")]
    [InlineData("'kind':'sweep','proposal':'langevin','scales':[1,2],'replications':2,'multivariateEss':true", "sweep.csv")]
    public void A_run_interrupted_at_any_step_gives_the_same_bytes(string keys, params string[] files)
    {
        var target = new Interrupting();
        var source = Lab.Source($"{{{keys},'seed':1,'warmup':700,'iterations':900}}");
        source = source with { Root = source.Root.With("target", new() { Instance = target }) };
        Lab.Runner.Run(source, new() { OutputFolder = _scratch["whole"] }, default);

        var (random, interruptions) = (new Random(1), 0);
        for (var isDone = false; !isDone; interruptions++)
        {
            using var cancellation = new CancellationTokenSource();
            target.Interrupt(afterCalls: long.MaxValue, cancellation);
            var progress = new OnProgress(report =>
            {
                if (report is { Stage: "Sampling", Fraction: 0 })
                {
                    target.Interrupt(random.Next(1, 1500), cancellation);
                }
            });
            isDone = Record.Exception(
                () => Lab.Runner.Run(source, new() { OutputFolder = _scratch["cut"], Existing = ExistingResults.Resume, Progress = progress }, cancellation.Token)) is not OperationCanceledException;
        }

        Assert.True(interruptions > 5);
        Expect.SameFiles(_scratch["whole"], _scratch["cut"], files);
    }

    [Theory]
    [InlineData("-INT")]
    [InlineData("-TERM")]
    public void A_signal_saves_and_exits_130_and_a_folder_in_use_is_refused(string signal)
    {
        // A step of this factory takes about e^40 rounds.
        var kill = Repository.Program("kill");
        var config = _scratch.Write("run.json", """{ "kind": "sample", "target": { "type": "hidden", "target": "gaussian", "slack": 40 }, "acceptance": "two-coin", "maxRounds": 1e18 }""");
        using var process = StartSampling(config, "out");
        var second = Shell.Poise("run", config, "--out", _scratch["out"], "--overwrite");
        Shell.Run(kill, [signal, $"{process.Id}"]);
        var first = Shell.Finish(process);
        Assert.Equal((130, 2), (first.Code, second.Code));
        Expect.Mentions(first.Error + second.Error, "--resume", "in use by another run");
    }

    [Theory]
    [InlineData(Sample, "iterations=2500", "draws.csv", "summary.csv")]
    [InlineData("{'kind':'sweep','seed':1,'target':'banana','replications':3,'iterations':1001,'multivariateEss':true}", "iterations=9000", "sweep.csv")]
    [InlineData(
        "{'kind':'sweep','seed':1,'target':'eight-schools','replications':3,'iterations':1000,'covariance':'pilot','pilotIterations':5000}",
        "replications=5",
        "sweep.csv")]
    public void An_extended_run_equals_one_that_was_that_long(string config, string longer, params string[] files)
    {
        Run(config, "whole", ExistingResults.Refuse, longer);
        Run(config, "extended", ExistingResults.Refuse);
        Run(config, "extended", ExistingResults.Resume, longer);
        Expect.SameFiles(_scratch["whole"], _scratch["extended"], files);
    }

    [Theory]
    [InlineData("chain-1.state", true)]
    [InlineData("chain-2.state", false)]
    [InlineData("chain-1.draws", true)]
    [InlineData("chain-2.draws", false)]
    public void A_damaged_checkpoint_falls_back_and_changes_no_result(string file, bool isTruncated)
    {
        Run(Sample, "whole", ExistingResults.Refuse, "iterations=3000");
        Run(Sample, "out", ExistingResults.Refuse);
        Run(Sample, "out", ExistingResults.Resume, "iterations=2000");
        var bytes = File.ReadAllBytes(_scratch[$"out/checkpoint/{file}"]);
        bytes[^100] ^= 1;
        File.WriteAllBytes(_scratch[$"out/checkpoint/{file}"], isTruncated ? bytes[..^200] : bytes);

        Expect.Warns(Run(Sample, "out", ExistingResults.Resume, "iterations=3000"), ".state was not used", isTruncated ? "truncated" : "altered");
        Expect.SameFiles(_scratch["whole"], _scratch["out"], "draws.csv", "summary.csv");
    }

    [Fact]
    public void A_changed_experiment_is_refused_by_name_and_nothing_is_touched()
    {
        var data = _scratch.Write("data.csv", "y,x\n1,1\n3,2\n2,3\n5,4\n");
        var config = $"{{'kind':'sample','iterations':100,'target':{{'type':'linear-regression','data':'{Lab.Json(data)}','formula':'y~x'}}}}";
        Run(config, "out", ExistingResults.Refuse);
        var before = File.ReadAllText(_scratch["out/draws.csv"]);
        string Refusal(ExistingResults existing, params string[] overrides) =>
            Assert.Throws<InputException>(() => Run(config, "out", existing, overrides)).Message;

        Expect.Mentions(Refusal(ExistingResults.Refuse), "already holds results", "--overwrite");
        Expect.Mentions(Refusal(ExistingResults.Overwrite, "chains=0"), "$.chains");
        Expect.Mentions(
            Refusal(ExistingResults.Resume, "acceptance=barker", "target.priorSd=3"),
            "$.acceptance: was \"metropolis\" and is now \"barker\"",
            "$.target.priorSd");
        Expect.Mentions(Refusal(ExistingResults.Resume, "iterations=50"), "only be made longer");

        File.Copy(data, _scratch["moved.csv"]);
        Run(config, "out", ExistingResults.Resume, $"target.data={_scratch["moved.csv"]}");
        Run(config, "out", ExistingResults.Resume);
        File.AppendAllText(data, "7,5\n");
        Expect.Mentions(Refusal(ExistingResults.Resume), "data.csv\" has changed");

        var manifest = _scratch["out/checkpoint/manifest.json"];
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("\"thin\": 1", "\"thin\": 2", StringComparison.Ordinal));
        Expect.Mentions(Refusal(ExistingResults.Resume), "manifest.json", "damaged or was edited");
        File.WriteAllText(
            manifest,
            File.ReadAllText(manifest)
                .Replace("\"formatVersion\": 3", "\"formatVersion\": 99", StringComparison.Ordinal));
        Expect.Mentions(Refusal(ExistingResults.Resume), "format version 99", "Update Poise");
        Assert.Equal(before, File.ReadAllText(_scratch["out/draws.csv"]));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_earlier_results_whole()
    {
        Run(Sample, "out", ExistingResults.Refuse);
        Run(Sample, "copy", ExistingResults.Refuse);
        Directory.CreateDirectory(_scratch["out/.poise-staging/report.html.partial"]);
        Expect.Mentions(
            Assert.Throws<RunException>(() => Run(Sample, "out", ExistingResults.Resume, "iterations=2000")).Message,
            "Cannot write",
            "intact");
        Expect.SameFiles(_scratch["copy"], _scratch["out"], "draws.csv", "summary.csv", "results.json");
        Expect.Mentions(Assert.Throws<InputException>(() => Run(Sample, "out/draws.csv/below", ExistingResults.Refuse)).Message, "cannot be written");
    }

    [Fact]
    public void Overwriting_removes_stale_results_and_nothing_else()
    {
        Run(Sample, "out", ExistingResults.Refuse);
        string[] own = [_scratch.Write("out/notes.txt", "mine"), _scratch.Write("out/plots/mine.svg", "mine")];
        Run("{'kind':'scaling','acceptance':'barker'}", "out", ExistingResults.Overwrite);
        Assert.All(own, file => Assert.True(File.Exists(file)));
        Assert.All(
            ["draws.csv", "summary.csv", "plots/trace-1.svg", "checkpoint/chain-1.draws"],
            (string file) => Assert.False(File.Exists(_scratch[$"out/{file}"])));
    }

    public void Dispose() => _scratch.Dispose();

    private ExperimentResult Run(string config, string folder, ExistingResults existing, params string[] overrides) =>
        Lab.Run<ExperimentResult>(config, new() { OutputFolder = _scratch[folder], Existing = existing, Overrides = overrides });

    private Process StartSampling(string config, string folder, params string[] more)
    {
        // A test run that was started in the background passes on an ignored SIGINT.
        string[] command = [.. OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : Array.Empty<string>(), Shell.PoisePath, "run", config];
        var process = Shell.Start(command[0], [.. command[1..], "--out", _scratch[folder], .. more]);
        while (process.StandardError.ReadLine() is { } line && line != "Sampling")
        {
        }

        return process;
    }

    /// <summary>A skewed target with every face, which cancels the run at a chosen call.</summary>
    private sealed class Interrupting : IGradientTarget, ICoinTarget
    {
        private long _left = long.MaxValue;
        private CancellationTokenSource? _cancellation;

        public IReadOnlyList<Parameter> Parameters { get; } = ["a", new("b") { Lower = 0 }];

        public void Interrupt(long afterCalls, CancellationTokenSource cancellation) => (_left, _cancellation) = (afterCalls, cancellation);

        public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, [0, 0]);

        public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
        {
            if (Interlocked.Decrement(ref _left) == 0)
            {
                _cancellation!.Cancel();
            }

            var gap = point[0] - (3 * point[1]);
            (gradient[0], gradient[1]) = (-gap, (3 * gap) + (2 / point[1]) - 1);
            return (-gap * gap / 2) + (2 * Math.Log(point[1])) - point[1];
        }

        public double LogBound(ReadOnlySpan<double> point) => LogDensity(point);

        public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random) => random.NextUniform();
    }
}
