using Microsoft.Extensions.DependencyInjection;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Predictions;

/// <summary>A target is checked against its data for what it declares, whatever it is called.</summary>
public sealed class DeclarationTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private readonly ServiceProvider _services = new ServiceCollection().AddPoise()
        .AddPlugin<Rows>("rows").AddPlugin<Sequence>("regression").Services.BuildServiceProvider();

    private ExperimentRunner Runner => _services.GetRequiredService<ExperimentRunner>();

    [Theory]
    [InlineData("rows", true)]
    [InlineData("regression", false)]
    public async Task Exchangeable_rows_are_cross_validated_in_a_run_and_in_a_merge(string name, bool isExchangeable)
    {
        var whole = await Runner.RunAsync(Sample(name));
        Assert.Equal(isExchangeable, whole.Loo is not null);

        var merged = await Merged(name, Runner);
        Assert.Equal(whole.Loo?.Elpd, merged.Loo?.Elpd);
        Assert.Equal((await Runner.PredictAsync(whole)).Predictions, (await Runner.PredictAsync(merged)).Predictions);
    }

    [Fact]
    public async Task A_merge_without_the_plugin_says_what_it_leaves_out()
    {
        var merged = await Merged("rows", Lab.Runner);
        Assert.Null(merged.Loo);
        Assert.Contains(merged.Notes, note => note.Contains("not at hand", StringComparison.Ordinal));
    }

    public void Dispose()
    {
        _services.Dispose();
        _scratch.Dispose();
    }

    private static SampleExperiment Sample(string target) => new() { Target = target, Seed = 1, Iterations = 200 };

    private async Task<SampleResult> Merged(string target, ExperimentRunner merger)
    {
        await Runner.RunShardAsync(Sample(target), new() { OutputFolder = _scratch["shard"], Shard = "1/1" });
        return (SampleResult)await merger.MergeAsync([_scratch["shard"]], new() { OutputFolder = _scratch["merged"] });
    }

    private class Sequence : Model
    {
        private static readonly double[] Values = [0.3, -1.2, 0.8, 1.9];

        protected override void Define(ModelData data) =>
            Observe("y", Normal(Language.Sample("mu", Normal(0, 3)), 1), Values);
    }

    private sealed class Rows : Sequence, IExchangeableTarget;
}
