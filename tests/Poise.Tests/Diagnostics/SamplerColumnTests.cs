namespace Poise.Tests.Diagnostics;

/// <summary>Independent normal draws, whose verdict turns on the sampler's own columns alone.</summary>
public sealed class SamplerColumnTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(0, 0, "The 4 chains agree", null)]
    [InlineData(1, 0, "but 1 trajectory diverged", "1 of 4,000 trajectories diverged")]
    [InlineData(11, 0, "Do not rely", "11 of 4,000 trajectories diverged")]
    [InlineData(11, 0, "Do not rely", "11 of 4,000 trajectories diverged", "True", "False")]
    [InlineData(1, 0, "but 1 trajectory diverged", "1 of 4,000 trajectories diverged", "TRUE", "FALSE")]
    [InlineData(0, 0.97, "Do not rely", "E-BFMI")]
    public async Task Diagnose_heeds_divergences_and_energies(
        int divergences, double stickiness, string verdict, string? warning, string yes = "1", string no = "0")
    {
        var (random, energy) = (new RandomSource(1), 0.0);
        var rows = Enumerable.Range(0, 4000).Select(i => string.Join(
            ',',
            i / 1000,
            i % 300 == 7 && i / 300 < divergences ? yes : no,
            i % 1000 == 500 ? "NA" : Lab.Text(energy = (stickiness * energy) + random.NextNormal()),
            Lab.Text(random.NextNormal())));
        var file = _scratch.Write("draws.csv", $".chain,divergent__,energy__,mu\n{string.Join('\n', rows)}\n");
        var result = await Lab.Runner.DiagnoseAsync([file], cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal(["mu"], result.Draws.Variables);
        Expect.Mentions(result.Conclusion, verdict);
        Assert.Equal(verdict != "Do not rely", result.IsReliable);
        Assert.Equal(warning is null ? 0 : 1, result.Warnings.Count);
        Assert.All(result.Warnings, text => Expect.Mentions(text, warning!));
    }

    public void Dispose() => _scratch.Dispose();
}
