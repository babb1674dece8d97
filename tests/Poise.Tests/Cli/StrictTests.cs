namespace Poise.Tests.Cli;

public sealed class StrictTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(20, 3)]
    [InlineData(2000, 0)]
    public void A_fit_and_all_that_rests_on_it_exit_by_its_verdict_and_write_their_results(int iterations, int code)
    {
        var rows = Enumerable.Range(0, 30).Select(i => $"{i + (i * 7 % 5)},{i}\n");
        _scratch.Write("d.csv", $"y,x\n{string.Concat(rows)}");
        string[][] commands =
        [
            ["fit", "y ~ x", "d.csv", "--set", "seed=1", "--set", $"iterations={iterations}"],
            ["run", "fit/poise.json"],
            ["diagnose", "fit/draws.csv"],
            ["predict", "fit"],
            ["compare", "fit"],
            ["merge", "shard1", "shard2"],
        ];
        foreach (var command in commands)
        {
            foreach (var shard in command[0] == "merge" ? command[1..] : [])
            {
                Poise("run", "fit/poise.json", "--shard", $"{shard[^1]}/2", "--out", shard, "--strict").Succeeded();
            }

            var exit = Poise([.. command, "--out", command[0], "--strict"]);
            Assert.True(exit.Code == code, $"{command[0]} exits with {exit.Code}: {exit.Error}");
            Assert.Equal(code == 3, (exit.Output + exit.Error).Contains("Do not rely", StringComparison.Ordinal));
            Assert.True(File.Exists(_scratch[$"{command[0]}/results.json"]));
        }

        Assert.Equal(code, Poise("run", "fit/poise.json", "--out", "run", "--resume", "--strict").Code);
        Poise("run", "fit/poise.json").Succeeded();
    }

    // The draws are independent and uniform, but for what the case adds to them.
    [Theory]
    [InlineData(",mu", "\"({0}, {1})\",{2}", 0, "4 chains agree")]
    [InlineData(",mu", "\"({0}, {1})\",{2}", 0.3, "Do not rely")]
    [InlineData("chain,draw,mu,diverging", "{0},{1},{2},False", 0, "4 chains agree")]
    [InlineData("chain,draw,mu,diverging", "{0},{1},{2},{3}", 0, "Do not rely", "200 trajectories diverged")]
    public void ArviZs_chains_and_divergences_decide_the_verdict(
        string header, string format, double shift, params string[] verdict)
    {
        var random = new Random(1);
        string Row(int row) => string.Format(
            System.Globalization.CultureInfo.InvariantCulture,
            $"{format}\n",
            row / 500,
            row % 500,
            random.NextDouble() + (row / 500 % 2 * shift),
            row % 10 == 0);
        _scratch.Write("draws.csv", $"{header}\n{string.Concat(Enumerable.Range(0, 2000).Select(Row))}");
        var exit = Poise("diagnose", "draws.csv", "--strict");
        Expect.Mentions(exit.Output.ReplaceLineEndings(" "), verdict);
        Assert.Equal(verdict[0] == "Do not rely" ? 3 : 0, exit.Code);
    }

    public void Dispose() => _scratch.Dispose();

    private Exit Poise(params string[] arguments) => Shell.Run(Shell.PoisePath, arguments, _scratch.Root);
}
