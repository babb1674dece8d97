namespace Poise.Tests.Storage;

/// <summary>Draws are continued, or merged, only with those of the same experiment.</summary>
public sealed class IdentityTests : IDisposable
{
    private static readonly Dictionary<string, PluginChoice> Changes = new()
    {
        ["were 2 (a, b) and are now 2 (b, a)"] = Bell(["b", "a"]),
        ["were 2 (a, b) and are now 3 (a, b, c)"] = Bell(["a", "b", "c"]),
        ["bounds of the parameters"] = Bell(["a", new("b") { Upper = 50 }]),
        ["log density"] = Bell(["a", "b"], centre: 0.001),
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Reasons => [.. Changes.Keys];

    [Theory]
    [InlineData("1")]
    [InlineData("'flat'")]
    public void A_prior_cannot_be_added_beside_one_named_type(string prior)
    {
        var data = Lab.Json(_scratch.Write("d.csv", "y,type,x\n1,2,3\n2,1,5\n4,4,4\n3,7,1\n5,3,3\n9,1,2\n"));
        var config = $$$"""
            { 'kind': 'sample', 'iterations': 50, 'target': { 'type': 'linear-regression', 'data': '{{{data}}}',
              'formula': 'y ~ type + x', 'priorSd': { 'type': {{{prior}}} } } }
            """;
        Lab.Run<SampleResult>(config, Resuming("out"));
        var changed = Resuming("out") with { Overrides = ["target.priorSd.x=0.01"] };
        Expect.Mentions(Refusal(() => Lab.Run<SampleResult>(config, changed)), "$.target.priorSd", "with type, x");
    }

    [Theory]
    [MemberData(nameof(Reasons))]
    public async Task A_changed_lambda_is_neither_resumed_nor_merged(string reason)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var first = Sample(Bell(["a", "b"]));
        await Lab.Runner.RunShardAsync(first, Resuming("1") with { Shard = "1/2" }, cancellation);
        await Lab.Runner.RunShardAsync(Sample(Changes[reason]), Resuming("2") with { Shard = "2/2" }, cancellation);
        var merging = await Assert.ThrowsAsync<InputException>(() => Lab.Runner.MergeAsync(
            [_scratch["1"], _scratch["2"]], new() { OutputFolder = _scratch["merged"] }, cancellation));
        Expect.Mentions(merging.Message, "another experiment", reason);

        Lab.Run(first, Resuming("out"));
        Expect.Mentions(Refusal(() => Lab.Run(Sample(Changes[reason]), Resuming("out"))), reason);
        Assert.Equal(40, Lab.Run(Sample(Bell(["a", "b"])) with { Iterations = 40 }, Resuming("out")).Iterations);
    }

    [Fact]
    public void A_sweep_and_an_apps_own_rule_are_compared_too()
    {
        SweepExperiment Sweep(string name, double share) => new()
        {
            Target = Bell([name]),
            Acceptance = [PluginChoice.Of(new Damped(share))],
            Scales = [1],
            Replications = 2,
            Iterations = 100,
            Warmup = 0,
        };
        Lab.Run(Sweep("a", 1), Resuming("out"));
        Expect.Mentions(Refusal(() => Lab.Run(Sweep("b", 1), Resuming("out"))), "(a) and are now 1 (b)");
        Expect.Mentions(Refusal(() => Lab.Run(Sweep("a", 0.5), Resuming("out"))), "probabilities of \"Damped\"");
    }

    [Fact]
    public void An_apps_own_table_may_be_made_again_but_not_changed()
    {
        SampleExperiment Fit(double last) =>
            Sample(new("linear-regression") { ["data"] = new Table([1, 3, 2, last]), ["formula"] = "y ~ 1" });
        Lab.Run(Fit(5), Resuming("out"));
        Lab.Run(Fit(5), Resuming("out"));
        Expect.Mentions(Refusal(() => Lab.Run(Fit(5.000001), Resuming("out"))), "the data of the app's Table");
    }

    [Fact]
    public void A_noisy_density_and_a_difference_in_rounding_do_not_block_a_resume()
    {
        var calls = 0;
        var noisy = new LambdaTarget(["a"], x => (1e-6 * Interlocked.Increment(ref calls)) - (x[0] * x[0]));
        Lab.Run(Sample(noisy), Resuming("noisy"));
        Assert.Equal(40, Lab.Run(Sample(noisy) with { Iterations = 40 }, Resuming("noisy")).Iterations);
        Lab.Run(Sample(Bell(["a"])), Resuming("out"));
        Assert.Equal(40, Lab.Run(Sample(Bell(["a"], 1e-15)) with { Iterations = 40 }, Resuming("out")).Iterations);
    }

    public void Dispose() => _scratch.Dispose();

    private static PluginChoice Bell(Parameter[] parameters, double centre = 0) =>
        new LambdaTarget(parameters, x => -x.ToArray().Sum(value => (value - centre) * (value - centre)));

    private static SampleExperiment Sample(PluginChoice target) =>
        new() { Target = target, Seed = 1, Chains = 2, Warmup = 50, Iterations = 20 };

    private static string Refusal(Func<object> run) => Assert.Throws<InputException>(run).Message;

    private RunOptions Resuming(string folder) =>
        new() { OutputFolder = _scratch[folder], Existing = ExistingResults.Resume };

    private sealed class Damped(double share) : IAcceptanceFunction
    {
        public double Probability(double logRatio) => share * Math.Exp(Math.Min(0, logRatio));
    }

    private sealed class Table(double[] values) : IDataSource
    {
        public string Name => "table";

        public IReadOnlyList<string> ColumnNames => ["y"];

        public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns) =>
            [.. columns.Select(name => new DataColumn(name, values))];

        public long LineOf(int row) => row + 1;
    }
}
