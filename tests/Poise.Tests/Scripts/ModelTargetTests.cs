using Microsoft.Extensions.DependencyInjection;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Scripts;

public sealed class ModelTargetTests : IDisposable
{
    private const string Script = """
        var rate = Sample("rate", Gamma(2, 1));
        Observe("k", Poisson(rate), Data["k"]);
        """;

    private const string Counts = "k\n3\n5\n4\n";

    private readonly ScriptFolder _folder = new();

    [Fact]
    public void A_script_a_class_in_a_DLL_and_a_lambda_give_the_same_draws()
    {
        var experiment = _folder.Experiment(Script, Counts);
        var script = Lab.Run(experiment);
        Expect.Moments(script, "rate", mean: 14 / 4.0, deviation: Math.Sqrt(14) / 4);

        var library = typeof(Model).Assembly.Location;
        Compiler.Build(
            _folder["plugins/Counts.dll"],
            $$"""
            using static Poise.Modeling.Language;
            [Poise.Target("counts")]
            public sealed class Counts : Poise.Modeling.Model
            {
                protected override void Define(Poise.Modeling.ModelData Data) { {{Script}} }
            }
            """,
            [.. Compiler.Contracts, library]);
        File.Copy(library, _folder["plugins/Poise.Modeling.dll"]);
        var dropped = Lab.Run(
            experiment with { Target = new("counts") { ["data"] = _folder["d.csv"] } },
            new() { Overrides = [$"plugins={_folder["plugins"]}"] });
        Assert.Equal(script.Draws.Of("rate"), dropped.Draws.Of("rate"));
        Assert.True(dropped.Fit!.Plan.Setting.Target.Plugin is Model, "The DLL has its own copy of the library.");

        var lambda = new LambdaModel(
            data => Observe("k", Poisson(Sample("rate", Gamma(2, 1))), data["k"]),
            DataSource.FromArrays(new { k = new[] { 3, 5, 4 } }));
        var fromLambda = Lab.Run(experiment with { Target = PluginChoice.Of(lambda) });
        Assert.Equal(script.Draws.Of("rate"), fromLambda.Draws.Of("rate"));
    }

    [Fact]
    public async Task Shards_merge_into_the_whole_run_which_a_changed_script_cannot_resume()
    {
        var experiment = _folder.Experiment(Script, Counts) with { Iterations = 200 };
        Lab.Run(experiment, _folder.Into("whole"));
        await Lab.Runner.RunShardAsync(experiment, _folder.Into("1") with { Shard = "1/2" });
        await Lab.Runner.RunShardAsync(experiment, _folder.Into("2") with { Shard = "2/2" });
        await Lab.Runner.MergeAsync([_folder["1"], _folder["2"]], new() { OutputFolder = _folder["merged"] });
        Expect.SameFiles(_folder["whole"], _folder["merged"], "draws.csv", "summary.csv");
        Assert.Equal(PlotsOf("whole"), PlotsOf("merged"));

        _folder.Write("m.csx", Script.Replace("Gamma(2", "Gamma(3", StringComparison.Ordinal));
        var refusal = Assert.Throws<InputException>(() => Lab.Run(experiment, _folder.Into("whole")));
        Expect.Mentions(refusal.Message, "$.target.source", "has changed");
    }

    [Theory]
    [InlineData(null, false, "does not let configs name scripts")]
    [InlineData(false, true, "does not let configs name scripts")]
    [InlineData(true, false, "is outside the folder")]
    public async Task An_app_decides_which_scripts_run(bool? allowsScripts, bool allowsFolders, string message)
    {
        using var services = new ServiceCollection().AddPoise(options =>
        {
            options.AllowConfigPluginFolders = allowsFolders;
            options.FileRoot = allowsScripts is true ? _folder["inside"] : null;
            if (allowsScripts is { } allows)
            {
                options.AllowConfigScripts = allows;
            }
        }).Services.BuildServiceProvider();
        var experiment = _folder.Experiment($"System.IO.File.Create(@\"{_folder["ran"]}\").Dispose();");
        var runner = services.GetRequiredService<ExperimentRunner>();
        var refusal = await Assert.ThrowsAsync<InputException>(() => runner.ValidateAsync(experiment));
        Expect.Mentions(refusal.Message, message);
        Assert.False(File.Exists(_folder["ran"]));
    }

    [Fact]
    public void A_cached_script_does_not_load_Roslyn()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The cache cannot be moved there.");
        _folder.Write("m.csx", """
            var names = AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name);
            Console.WriteLine(names.Any(name => name.StartsWith("Microsoft.CodeAnalysis")) ? "compiled" : "cached");
            Sample("x", Normal(0, 1));
            """);
        _folder.Write("poise.json", """{ "kind": "sample", "target": { "type": "model", "source": "m.csx" } }""");

        // A second processor would prepare, on the side, whatever the run before had needed.
        (string, string)[] environment = [("XDG_CACHE_HOME", _folder["cache"]), ("DOTNET_PROCESSOR_COUNT", "1")];
        string Validate() => Shell.Run(Shell.PoisePath, ["validate"], _folder[""], environment).Succeeded().Output;
        Assert.StartsWith("compiled", Validate(), StringComparison.Ordinal);
        Assert.StartsWith("cached", Validate(), StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private IEnumerable<string?> PlotsOf(string run) =>
        Directory.GetFiles(_folder[$"{run}/plots"]).Select(Path.GetFileName).Order();
}
