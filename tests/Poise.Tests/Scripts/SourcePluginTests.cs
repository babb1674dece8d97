using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting.Plugins;

namespace Poise.Tests.Scripts;

public sealed class SourcePluginTests : IDisposable
{
    private const string Rule = """
        [AcceptanceFunction("scaled")]
        public sealed class Scaled : IAcceptanceFunction
        {
            [Option("How much is kept.")] public double Share { get; init; } = 0.5;
            public double Probability(double logRatio) => Share * Math.Exp(Math.Min(0, logRatio));
        }
        """;

    private readonly Scratch _scratch = new();

    [Fact]
    public void A_source_file_is_a_plugin_whose_edit_cannot_resume_a_run()
    {
        var file = Lab.Json(_scratch.Write("Scaled.cs", Rule));
        var scaling = Lab.Run<ScalingResult>($"{{'kind':'scaling','plugins':'{file}','acceptance':'scaled'}}");
        Assert.Equal(0.5, scaling.Optima[0].Efficiency, 9);

        var config = $"{{'kind':'sample','plugins':'{file}','acceptance':'scaled','target':'banana','iterations':100}}";
        var options = new RunOptions { OutputFolder = _scratch["out"], Existing = ExistingResults.Resume };
        Lab.Run<SampleResult>(config, options);
        Lab.Run<SampleResult>(config, options);
        _scratch.Write("Scaled.cs", Rule.Replace("Share * ", "Share * 0.9 * ", StringComparison.Ordinal));
        var refusal = Assert.Throws<InputException>(() => Lab.Run<SampleResult>(config, options));
        Expect.Mentions(refusal.Message, "\"scaled\" has changed: Scaled.cs was edited");
    }

    [Theory]
    [InlineData("class A\n{\n    int x = y;\n}", "Rule.cs, line 3: ")]
    [InlineData("class A;", "Rule.cs: holds no plugin")]
    [InlineData("#load \"other.cs\"\nclass A;", "Rule.cs, line 1: #load and #r are not supported")]
    [InlineData("[Target(\"t\")] public class A;", "Rule.cs: ")]
    public void A_file_that_gives_no_plugin_is_refused(string text, string message)
    {
        var file = Lab.Json(_scratch.Write("Rule.cs", text));
        Expect.Mentions(Lab.Refusal($"{{'kind':'scaling','plugins':'{file}'}}"), message);
    }

    [Fact]
    public void An_app_without_the_package_is_told_what_to_reference()
    {
        var options = new PoiseOptions();
        using var services = new ServiceCollection()
            .AddSingleton(new PluginLibrary(options, []) { Scripts = new(() => null) })
            .AddPoise().Services.BuildServiceProvider();
        string Refusal(string json) => Assert.Throws<InputException>(
            () => services.GetRequiredService<ExperimentRunner>().Run(Lab.Source(json), new(), default)).Message;

        const string Advice = "needs the package Poise.Plugins.Scripts";
        Expect.Mentions(Refusal("{'kind':'sample','target':{'type':'model','source':'m.csx'}}"), "$.target: ", Advice);
        Expect.Mentions(Refusal($"{{'kind':'scaling','plugins':'{Lab.Json(_scratch.Write("A.cs", Rule))}'}}"), Advice);
    }

    [Fact]
    public async Task An_apps_own_plugin_keeps_a_name_that_a_later_built_in_one_has()
    {
        using var services = new ServiceCollection().AddPoise()
            .AddTarget("model", ["mine"], x => -x[0] * x[0]).Services.BuildServiceProvider();
        var experiment = new SampleExperiment { Target = "model", Iterations = 100, Seed = 1 };
        var result = await services.GetRequiredService<ExperimentRunner>().RunAsync(experiment);
        Assert.Equal(["mine"], result.Draws.Variables);
    }

    [Fact]
    public void A_lambda_with_a_gradient_takes_gradient_proposals_and_one_without_does_not()
    {
        Parameter[] positive = [new("x") { Lower = 0 }];
        static double LogDensity(ReadOnlySpan<double> x) => (2 * Math.Log(x[0])) - x[0];
        var experiment = new SampleExperiment
        {
            Target = new LambdaTarget(positive, LogDensity, (x, gradient) => gradient[0] = (2 / x[0]) - 1),
            Proposal = "langevin",
            Iterations = 5000,
            Seed = 1,
        };
        Expect.Moments(Lab.Run(experiment), "x", mean: 3, deviation: Math.Sqrt(3));
        var without = experiment with { Target = new LambdaTarget(positive, LogDensity) };
        Expect.Mentions(Assert.Throws<InputException>(() => Lab.Run(without)).Message, "gradient");
    }

    public void Dispose() => _scratch.Dispose();
}
