using Poise.Diagnostics;
using Poise.Persistence;
using Poise.Units;

namespace Poise.Tests.Sampling;

public sealed class StoppingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(1000)]
    [InlineData(3000)]
    [InlineData(1500, 2500, 9000)]
    public void A_capped_run_resumed_with_more_is_a_straight_run(params int[] caps)
    {
        const string Config =
            "{'kind':'sample','seed':1,'target':{'type':'gaussian','dimension':3},'iterations':1000,'stop':0.05}";
        var straight = Lab.Run<SampleResult>(Config, new() { OutputFolder = _scratch["straight"] });
        Assert.True(straight.Iterations > caps[^1]);
        foreach (var cap in caps.Append(1_000_000))
        {
            Lab.Run<SampleResult>(
                Config.Replace("0.05", $"{{'maxIterations':{cap}}}", StringComparison.Ordinal),
                new() { OutputFolder = _scratch["capped"], Existing = ExistingResults.Resume });
        }

        Expect.SameFiles(_scratch["straight"], _scratch["capped"], "draws.csv", "summary.csv");
    }

    [Fact]
    public void The_multivariate_ESS_counts_draws_that_memory_does_not_hold()
    {
        // Memory is shared out as if among 64 chains. Each buffer passes through a checkpoint on the way.
        static DrawBuffer Filled(double[] chain)
        {
            DrawBuffer first =
                new(width: 1, parameters: 1, chains: 64), second = new(width: 1, parameters: 1, chains: 64);
            Array.ForEach([first, second], buffer => buffer.Reserve(chain.Length));
            Array.ForEach(chain[..50_000], x => first.Add([1e6 + x]));
            using var bytes = new MemoryStream();
            first.Sync(Archive.Saving(bytes));
            bytes.Position = 0;
            second.Sync(Archive.Loading(bytes));
            Array.ForEach(chain[50_000..], x => second.Add([1e6 + x]));
            return second;
        }

        var buffers = Array.ConvertAll(Series.Autoregression(chains: 4, length: 270_000, phi: 0.5, seed: 1), Filled);
        var draws = new Draws(["x"], [.. buffers.Select(buffer => buffer.Values)], buffers[0].Stride);
        var diagnoser = new Diagnoser(0.05, 0.05, 1) { AllDraws = [.. buffers.Select(buffer => buffer.Batches!)] };
        const double Ess = 4 * 270_000 * (1 - 0.5) / (1 + 0.5);
        Assert.True(4 * draws.Length < Ess / 5);
        Expect.Near(
            Ess,
            diagnoser.Diagnose(draws, 1, new(), default).MultivariateEss,
            Ess * Math.Sqrt(2.0 / (4 * buffers[0].Batches!.Full)));
    }

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void A_precision_beyond_the_draws_held_is_reached()
    {
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'gaussian','dimension':100},'proposal':'hamiltonian',"
            + "'stop':{'precision':0.01,'maxIterations':400000}}");
        Assert.True(result.Draws.Stride > 1 && result.Summary.MultivariateEss >= 200_496);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_stuck_chain_is_not_waited_for()
    {
        var result = Lab.Run<SampleResult>("{'kind':'sample','seed':1,'target':'gaussian','scale':1e9,'stop':0.05}");
        Assert.Equal(20_000, result.Iterations);
    }

    [Fact]
    public async Task Gigabytes_of_draws_are_announced_first()
    {
        async Task<Remarks> Validate(string more) => await Lab.Runner.ValidateFileAsync(
            _scratch.Write(
                "config.json",
                $$"""{"kind":"sample","target":{"type":"gaussian","dimension":2000}{{more}}}"""),
            cancellationToken: TestContext.Current.CancellationToken);

        // 80,000 draws of 2,000 numbers, each 8 bytes in the checkpoints and 19.6 as text: 4.1 times 2³⁰ bytes.
        Expect.Mentions(Assert.Single((await Validate("")).Notes), "4.4 GB", "saveDraws", "thin");
        Assert.Empty((await Validate(""","thin":10""")).Notes);
        Assert.Empty((await Validate(""","saveDraws":false""")).Notes);
    }

    [Fact]
    public void Draws_that_no_disk_holds_are_refused_before_any_is_written()
    {
        const string Config = "{'kind':'sample','target':{'type':'gaussian','dimension':2000},'iterations':1e12}";
        var refusal = Assert.Throws<InputException>(
            () => Lab.Run<SampleResult>(Config, new() { OutputFolder = _scratch["out"] }));
        Expect.Mentions(refusal.Message, "$.saveDraws", "GB", "free");
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    public void Dispose() => _scratch.Dispose();
}
