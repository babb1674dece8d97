using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Poise.Tests.Embedding;

/// <summary>What an app can do besides running, through public members alone.</summary>
public sealed class OperationsTests : IDisposable
{
    private static readonly SampleExperiment Sample =
        new() { Seed = 1, Target = "banana", Chains = 2, Warmup = 200, Iterations = 200 };

    private readonly Scratch _scratch = new();

    private static ExperimentRunner Runner => Lab.Runner;

    [Fact]
    public async Task Validating_gives_the_remarks_or_every_problem_and_runs_nothing()
    {
        var endless = new SweepExperiment { Target = "gaussian", Warmup = 5, Iterations = 1_000_000_000_000 };
        var remarks = await Runner.ValidateAsync(endless, new() { OutputFolder = _scratch["out"] });
        Expect.Mentions(Assert.Single(remarks.Notes), "\"warmup\" is not used");
        Assert.False(Directory.Exists(_scratch["out"]));

        var file = _scratch.Write("run.json", """{ "kind": "sample", "target": "banana", "chains": 0 }""");
        await Refused(Runner.ValidateFileAsync(file, new() { Overrides = ["thin=0"] }), "$.chains", "$.thin");
        await Refused(Runner.ValidateSectionAsync(new ConfigurationBuilder().AddJsonFile(file).Build()), "$.chains");
    }

    [Fact]
    public async Task Draws_are_diagnosed()
    {
        var rows = Enumerable.Range(1, 99).Select(i => $"1,{i},{i},{i * 37 % 100}");
        var file = _scratch.Write("draws.csv", string.Join('\n', rows.Prepend(".chain,.iteration,.draw,x")));
        var result = await Runner.DiagnoseAsync(
            [file], new() { Precision = 0.1 }, new() { OutputFolder = _scratch["out"] });

        // The values are 1 to 99, and one variable needs an ESS of 4z²/ε².
        Assert.Equal(50, result.Summary["x"].Mean, 1e-9);
        Assert.Equal(4 * 1.96 * 1.96 / 0.01, result.Summary.RequiredEss, 1.0);
        Assert.True(File.Exists(_scratch["out/summary.csv"]));
        await Refused(Runner.DiagnoseAsync([]), "at least one file");
        await Refused(Runner.DiagnoseAsync([file], new() { Alpha = 2 }), "between 0 and 1");
    }

    [Fact]
    public async Task Shards_are_run_and_merged()
    {
        string[] shards = [_scratch["1"], _scratch["2"]];
        await Runner.RunAsync(Sample, new() { OutputFolder = _scratch["whole"] });
        await Runner.RunShardAsync(Sample, new() { OutputFolder = shards[0], Shard = "1/2" });
        await Runner.RunShardAsync(Sample, new() { OutputFolder = shards[1], Shard = "2/2" });
        Assert.IsType<SampleResult>(await Runner.MergeAsync(shards, new() { OutputFolder = _scratch["merged"] }));
        Expect.SameFiles(_scratch["whole"], _scratch["merged"], "draws.csv", "summary.csv");

        var resume = new RunOptions { OutputFolder = _scratch["whole"], Existing = ExistingResults.Resume };
        await Refused(Runner.MergeAsync(shards, resume), "only a run can be resumed");
        await Refused(Runner.MergeAsync(shards, new()), "OutputFolder");
        await Refused(Runner.MergeAsync([], new() { OutputFolder = _scratch["none"] }), "every shard");
        await Refused(Runner.RunShardAsync(Sample, new() { Shard = "1/2" }), "OutputFolder");
        await Refused(Runner.RunAsync(Sample, new() { OutputFolder = _scratch["3"], Shard = "1/2" }), "RunShardAsync");
    }

    [Fact]
    public async Task A_dry_submission_gives_its_scripts_and_writes_nothing()
    {
        var file = _scratch.Write("run.json", """{ "kind": "sample", "target": "banana" }""");
        var slurm = new SlurmOptions { DryRun = true, Partition = "long" };
        var options = new RunOptions { OutputFolder = _scratch["out"], Overrides = ["chains=3"] };
        Expect.Mentions(
            await Runner.SubmitFileAsync(file, slurm, options), "--array=1-3", "--partition=long", "poise run");
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Fact]
    public async Task Options_can_be_configured_as_any_others_are()
    {
        using var services = new ServiceCollection()
            .Configure<PoiseOptions>(options => options.AllowConfigPluginFolders = false)
            .AddPoise().Services.BuildServiceProvider();
        var runner = services.GetRequiredService<ExperimentRunner>();
        await Refused(runner.ValidateAsync(Sample, new() { Overrides = ["plugins=."] }), "does not let configs");
    }

    public void Dispose() => _scratch.Dispose();

    private static async Task Refused(Task operation, params string[] parts) =>
        Expect.Mentions((await Assert.ThrowsAsync<InputException>(() => operation)).Message, parts);
}
