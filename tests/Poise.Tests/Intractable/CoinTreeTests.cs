using MathNet.Numerics;

namespace Poise.Tests.Intractable;

public sealed class CoinTreeTests : IDisposable
{
    // reference/models.csv: by Feynman–Kac on a grid.
    private const double Mean = 2.77959, Sd = 0.150685;

    private readonly Scratch _scratch = new();

    private static string SharedPath => Diffusion(Repository.Shared("data/sine-diffusion.csv"));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(12)]
    public void On_known_coins_the_tree_accepts_with_Barkers_probability(int factors)
    {
        const int Trials = 10_000;
        const double LogBoundRatio = 0.8;
        var random = new RandomSource(factors);
        double[] Probabilities() => [.. Enumerable.Range(0, factors).Select(_ => 0.5 + (random.NextUniform() / 2))];
        var pair = new Factored(Probabilities(), Probabilities());
        var (coins, tree, accepted) = (new Coins(pair, random), Lab.Plugin<IBernoulliFactory>("coin-tree"), 0);
        for (var trial = 0; trial < Trials; trial++)
        {
            coins.Begin(LogBoundRatio, default);
            accepted += tree.Accepts(coins) ? 1 : 0;
        }

        var z = pair.Proposed.Zip(pair.Current)
            .Aggregate(Math.Exp(LogBoundRatio), (ratio, p) => ratio * p.First / p.Second);
        Expect.Near(z / (1 + z), (double)accepted / Trials, Math.Sqrt(z / Trials) / (1 + z));
    }

    [Fact]
    public void The_bridge_coin_knows_that_a_bridges_time_above_zero_is_uniform()
    {
        const int Flips = 200_000;
        const double Height = 1.5, Duration = 2;
        var random = new RandomSource(1);
        var mean = Enumerable.Range(0, Flips)
            .Average(
                _ => BridgeCoin.Flip(
                    random, 0, 0, Duration, ceiling: 2, Height, static (height, x) => x > 0 ? height : 0));
        Expect.Near((1 - Math.Exp(-Height * Duration)) / (Height * Duration), mean, 0.4 / Math.Sqrt(Flips));
        Assert.True(BridgeCoin.Flip(random, 0, 0, 100, ceiling: 1, 0, static (_, _) => 2) < 0);
    }

    [Fact]
    public void Where_two_coin_cannot_take_a_step_it_points_to_the_tree() => Expect.Mentions(
        Assert.Throws<RunException>(() =>
            Lab.Run<SampleResult>($"{{{SharedPath},'acceptance':'two-coin','maxRounds':1e5}}")).Message,
        "all 64 factors",
        "coin-tree");

    [Fact]
    public void The_diffusions_estimate_matches_the_grid() => Expect.Moments(
        Lab.Run<SampleResult>($"{{{SharedPath},'warmup':1000,'iterations':6000}}"), "theta", Mean, Sd);

    [Fact]
    public void Shifting_the_path_turns_theta_across_its_seam()
    {
        var shift = Math.Tau - Mean;
        var rows = Lab.Rows(Repository.Shared("data/sine-diffusion.csv"))
            .Select(row => $"{row["time"]},{Lab.Text(row.Number("value") + shift)}");
        var path = _scratch.Write("shifted.csv", $"time,value\n{string.Join('\n', rows)}\n");
        var result = Lab.Run<SampleResult>($"{{{Diffusion(path)},'chains':1,'warmup':1000,'iterations':6000}}");
        Expect.Mean(result, draw => Math.IEEERemainder(draw[0], Math.Tau), 0);
        Assert.True(result.Summary["theta"] is { Quantile5: > 0 and < 0.1, Quantile95: > 6.1 and < Math.Tau });
    }

    [Theory]
    [InlineData("time,value\n0,1\n2,1\n2,3\n", "line 4: the time is not later")]
    [InlineData("time,value\n0,1\n1,NA\n", "line 3: \"value\" is missing")]
    [InlineData("time,value\n0,1\n", "at least 2")]
    public void A_bad_path_is_refused(string text, string message) =>
        Expect.Mentions(Lab.Refusal($"{{{Diffusion(_scratch.Write("path.csv", text))}}}"), message);

    [Fact]
    public void The_tree_samples_a_Gaussian_mean_in_about_the_rounds_of_the_theory()
    {
        // MATH.md: 370 rounds for 16 factors at scale 2.4, averaged over data sets.
        var result = Lab.Run(new SampleExperiment
        {
            Target = PluginChoice.Of(new GaussianMean(16)),
            Acceptance = "coin-tree",
            Seed = 1,
            Chains = 2,
            Warmup = 1000,
            Iterations = 6000,
        });
        Expect.Moments(result, "mu", 0, 0.25);
        Expect.Relative(370, result.Cost!.Rounds.Mean, 0.25);
    }

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void The_tree_matches_the_grid_on_64_gaps() => Expect.Moments(
        Lab.Run<SampleResult>($"{{{SharedPath},'acceptance':'coin-tree','warmup':1000,'iterations':4000}}"),
        "theta",
        Mean,
        Sd);

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void The_cost_grows_as_the_square_of_the_gaps()
    {
        double[] gaps = [16, 32, 64, 128, 256];
        double LogFlips(double count) => Math.Log(Lab.Run<SampleResult>(
            $"{{{Diffusion(Simulated((int)count))},'acceptance':'coin-tree',"
            + "'chains':2,'warmup':300,'iterations':300}").Cost!.Flips.Mean);
        Assert.InRange(Fit.Line([.. gaps.Select(count => Math.Log(count))], [.. gaps.Select(LogFlips)]).B, 1.8, 2.2);
    }

    public void Dispose() => _scratch.Dispose();

    private static string Diffusion(string path) =>
        $"'kind':'sample','seed':1,'target':{{'type':'sine-diffusion','data':'{Lab.Json(path)}'}}";

    private string Simulated(int gaps)
    {
        const int Steps = 1000;
        var (random, value, text) = (new RandomSource(1), 0.0, "time,value\n");
        for (var step = 0; step <= gaps * Steps; step++)
        {
            text += step % Steps == 0 ? $"{step / Steps},{Lab.Text(value)}\n" : "";
            value += (Math.Sin(value - 3) / Steps) + (random.NextNormal() / Math.Sqrt(Steps));
        }

        return _scratch.Write($"{gaps}.csv", text);
    }

    private sealed record Factored(double[] Current, double[] Proposed) : ICoinPair
    {
        public int Factors => Current.Length;

        public double LogBoundRatioOf(int factor) => Math.Sin(factor) / 2;

        public double HeadsProbability(bool proposed, int factor, RandomSource random) =>
            (proposed ? Proposed : Current)[factor];

        public RunException TooManyRounds() => new("No decision.");
    }
}

/// <summary>The mean of standard normal quantiles, in order, each behind a coin of 0.7.</summary>
internal sealed class GaussianMean(int count, double heads = 0.7) : IFactoredCoinTarget
{
    private readonly double[] _data =
        [.. Enumerable.Range(0, count).Select(
            i => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (i + 0.5) / count))];

    public IReadOnlyList<Parameter> Parameters { get; } = ["mu"];

    public int Factors => count;

    public double LogPrior(ReadOnlySpan<double> point) => 0;

    public double LogBound(ReadOnlySpan<double> point, int factor) => -Math.Pow(_data[factor] - point[0], 2) / 2;

    public double HeadsProbability(ReadOnlySpan<double> point, int factor, RandomSource random) => heads;
}
