using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace Poise.Tests.Storage;

/// <summary>A resumed run keeps what it was stored with, wherever its config is silent.</summary>
public sealed class InheritanceTests : IDisposable
{
    private const string Bare = "{'kind':'sample','target':'bell','warmup':200,'iterations':100}";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("sample-hamiltonian")]
    [InlineData("sample-portkey")]
    [InlineData("sample-walk")]
    [InlineData("sweep")]
    public void A_released_run_resumes_from_a_config_that_names_only_its_target(string name)
    {
        var fixture = Repository.File($"tests/Poise.Tests/Fixtures/format-1/{name}");
        var full = JsonNode.Parse(File.ReadAllText($"{fixture}/config.json"))!;
        var bare = new JsonObject { ["kind"] = full["kind"]!.DeepClone(), ["target"] = full["target"]!.DeepClone() };
        string Resume(JsonNode config, string folder)
        {
            foreach (var file in Directory.GetFiles($"{fixture}/interrupted/checkpoint"))
            {
                File.Copy(file, _scratch.Write($"{folder}/checkpoint/{Path.GetFileName(file)}", ""), overwrite: true);
            }

            var result = Lab.Run<ExperimentResult>(config.ToJsonString(), Resuming(folder));
            Assert.DoesNotContain(result.Warnings, warning => warning.Contains("not used", StringComparison.Ordinal));
            return result.ResolvedConfig;
        }

        Assert.Equal(Resume(full, "full"), Resume(bare, "bare"));

        // The first column names the rule, and an inherited rule is named with all its options.
        var table = name == "sweep" ? "sweep.csv" : "summary.csv";
        IEnumerable<string> Numbers(string path) => File.ReadLines(_scratch[path]).Select(row => row.Split(',', 2)[1]);
        Assert.Equal(Numbers($"full/{table}"), Numbers($"bare/{table}"));
    }

    [Fact]
    public void Changed_defaults_of_a_plugin_are_not_applied_to_a_stored_run()
    {
        Run<OldBell>("whole", "seed=1", "iterations=300");
        Run<OldBell>("out", "seed=1");
        var result = Run<NewBell>("out", "iterations=300");
        Expect.SameFiles(_scratch["whole"], _scratch["out"], "draws.csv");
        Expect.Mentions(
            string.Join('\n', result.Notes), "$.target.width, so it stays 1", "$.target.centre, so it stays unset");

        Run<NewBell>("fresh", "seed=1", "iterations=300");
        Assert.NotEqual(File.ReadAllText(_scratch["whole/draws.csv"]), File.ReadAllText(_scratch["fresh/draws.csv"]));
    }

    [Fact]
    public void A_key_newer_than_the_stored_run_may_only_have_its_default()
    {
        Run<OldBell>("out");
        Expect.Mentions(Refusal(() => Run<NewBell>("out", "target.tilt=1")), "$.target.tilt", "did not exist");
        Run<NewBell>("out", "target.tilt=0");

        Run<Bell>("plain");
        Expect.Mentions(Refusal(() => Run<OldBell>("plain", "target.width=3")), "$.target.width", "did not exist");
        Run<OldBell>("plain");
    }

    [Fact]
    public void A_removed_key_is_kept_with_a_note_and_a_changed_one_is_refused()
    {
        Run<Bell>("out", "scale=2", "acceptance=generalized-barker", "acceptance.r=3");
        var draws = File.ReadAllText(_scratch["out/draws.csv"]);
        Expect.Mentions(string.Join('\n', Run<Bell>("out").Notes), "$.scale, so it stays 2", "$.acceptance");
        Expect.Mentions(string.Join('\n', Run<Bell>("out", "acceptance=generalized-barker").Notes), "$.acceptance.r");
        Expect.Mentions(Refusal(() => Run<Bell>("out", "scale=adapt")), "$.scale: was 2");
        Expect.Mentions(Refusal(() => Run<Bell>("out", "acceptance=metropolis")), "$.acceptance: was");
        Assert.Equal(draws, File.ReadAllText(_scratch["out/draws.csv"]));
    }

    [Theory]
    [InlineData("{'kind':'sample','target':'eight-schools','proposal':'langevin','chains':1,'iterations':50}")]
    [InlineData(
        "{'kind':'sweep','target':'gaussian','replications':2,'iterations':500,'acceptance':['barker','lazy']}")]
    public void An_unchanged_config_resumes_to_the_same_results_with_no_new_note(string config)
    {
        Lab.Run<ExperimentResult>(config, Resuming("out"));
        var first = File.ReadAllText(_scratch["out/results.json"]);
        Lab.Run<ExperimentResult>(config, Resuming("out"));
        Assert.Equal(first, File.ReadAllText(_scratch["out/results.json"]));
    }

    [Fact]
    public void A_stopping_rule_is_not_inherited_but_the_length_that_it_reached_is()
    {
        var stopped = Run<Bell>("out", "seed=1", "stop=0.2");
        var resumed = Run<Bell>("out");
        Assert.True(stopped.Iterations > 100);
        Assert.Equal(stopped.Iterations, resumed.Iterations);
        Assert.Null(JsonNode.Parse(resumed.ResolvedConfig)!["stop"]);
    }

    [Fact]
    public void A_typed_experiment_inherits_the_plugins_and_the_length_that_it_leaves_alone()
    {
        var bare = new SampleExperiment { Target = "gaussian" };
        var first = bare with { Proposal = "langevin", Acceptance = "barker", Warmup = 100, Iterations = 50 };
        Assert.Equal(Lab.Run(first, Resuming("out")).ResolvedConfig, Lab.Run(bare, Resuming("out")).ResolvedConfig);
        Expect.Mentions(Refusal(() => Lab.Run(bare with { Proposal = "random-walk" }, Resuming("out"))), "$.proposal");
    }

    [Fact]
    public async Task A_shard_resumed_under_new_defaults_merges_with_the_others()
    {
        Run<OldBell>("whole", "seed=1");
        Run<OldBell>(Resuming("1", "seed=1") with { Shard = "1/2" });
        Run<OldBell>(Resuming("2", "seed=1") with { Shard = "2/2" });
        Run<NewBell>(Resuming("2") with { Shard = "2/2" });
        await Lab.Runner.MergeAsync([_scratch["2"], _scratch["1"]], new() { OutputFolder = _scratch["merged"] });
        Expect.SameFiles(_scratch["whole"], _scratch["merged"], "draws.csv");
    }

    public void Dispose() => _scratch.Dispose();

    private static string Refusal(Func<object> run) => Assert.Throws<InputException>(run).Message;

    private static ExperimentResult Run<TBell>(RunOptions options)
        where TBell : Bell
    {
        using var services =
            new ServiceCollection().AddPoise().AddPlugin<TBell>("bell").Services.BuildServiceProvider();
        return services.GetRequiredService<ExperimentRunner>().Run(Lab.Source(Bare), options, default);
    }

    private SampleResult Run<TBell>(string folder, params string[] overrides)
        where TBell : Bell => (SampleResult)Run<TBell>(Resuming(folder, overrides));

    private RunOptions Resuming(string folder, params string[] overrides) =>
        new() { OutputFolder = _scratch[folder], Existing = ExistingResults.Resume, Overrides = overrides };

    // One plugin in three releases: with no options, with two, and with other defaults and a third.
    private class Bell : IDensityTarget
    {
        public IReadOnlyList<Parameter> Parameters { get; } = ["x"];

        public virtual double LogDensity(ReadOnlySpan<double> point) => -point[0] * point[0] / 2;
    }

    private sealed class OldBell : Bell
    {
        [Option("Its width.")]
        public double Width { get; init; } = 1;

        [Option("Its centre.")]
        public double? Centre { get; init; }

        public override double LogDensity(ReadOnlySpan<double> point) =>
            base.LogDensity([(point[0] - (Centre ?? 0)) / Width]);
    }

    private sealed class NewBell : Bell
    {
        [Option("Its width.")]
        public double Width { get; init; } = 2;

        [Option("Its centre.")]
        public double? Centre { get; init; } = 5;

        [Option("Its tilt.")]
        public double Tilt { get; init; }

        public override double LogDensity(ReadOnlySpan<double> point) =>
            base.LogDensity([(point[0] - (Centre ?? 0)) / Width]) + (Tilt * point[0]);
    }
}
