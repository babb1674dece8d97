namespace Poise.Tests.Intractable;

public sealed class ContractCheckTests
{
    [Theory]
    [InlineData("{'type':'sine-diffusion','data':'data/sine-path.csv'}", "factors", "estimate is unbiased")]
    [InlineData(
        "{'type':'change-point','data':'data/coal.csv','from':1851,'to':1963}", "exact blocks", "prior", "gradient")]
    [InlineData(
        "{'type':'hidden','target':'funnel','coinParameters':'v','noise':9}", "coin-free parameters", "noise falls")]
    public void The_built_in_targets_pass(string target, params string[] checks)
    {
        var report = PluginCheck.Run(Lab.Plugin<ITarget>(target));
        Assert.True(report.Passed, report.ToString());
        Assert.Empty(checks.Except(report.Outcomes.Select(outcome => outcome.Name)));
    }

    [Fact]
    public void The_mean_of_logs_is_biased() => Fails(
        new EstimateOf(
            (x, samples, random) => (-x * x / 2) + Enumerable.Range(0, samples).Average(_ => 2 * random.NextNormal())),
        "estimate is unbiased");

    [Fact]
    public void So_is_a_sum_that_is_not_divided() => Fails(
        new EstimateOf((x, samples, random) =>
            (-x * x / 2) + Math.Log(random.NextGamma(samples))), "estimate is unbiased");

    [Fact]
    public void An_estimate_must_use_its_samples() =>
        Fails(new EstimateOf((x, _, random) => (-x * x / 2) + (0.7 * random.NextNormal())), "noise falls");

    [Fact]
    public void And_only_the_randomness_that_it_is_given()
    {
        var calls = 0;
        Fails(new EstimateOf((x, samples, _) => (-x * x / 2) + (Math.Sin(++calls) / samples)), "estimate repeats");
    }

    [Fact]
    public void A_factors_bound_must_hold() => Fails(new GaussianMean(4, heads: 1.1), "factors");

    [Fact]
    public void A_coin_must_not_depend_on_what_says_so() => Fails(new HalfCoin(lies: true), "coin-free parameters");

    [Fact]
    public void A_prior_must_keep_its_constants() => Fails(new GammaPoisson(5, logPriorError: 0.2), "prior");

    [Theory]
    [InlineData(0.1, 1)]
    [InlineData(0, 1.15)]
    public void An_exact_draw_must_follow_the_density(double shift, double sd) =>
        Fails(new Drawn(shift, sd), "exact blocks");

    [Fact]
    public void A_factory_must_use_every_factor() =>
        Assert.Contains("factors", PluginCheck.Run(new FirstFactorOnly()).ToString(), StringComparison.Ordinal);

    private static void Fails(ITarget target, string check) =>
        Assert.NotNull(PluginCheck.Run(target).Outcomes.Single(outcome => outcome.Name == check).Failure);

    private sealed class Drawn(double shift, double sd) : IDensityTarget, IConditionalTarget
    {
        public IReadOnlyList<Parameter> Parameters { get; } = ["a", "b"];

        public IReadOnlyList<IReadOnlyList<string>> ExactBlocks { get; } = [["b"]];

        public double LogDensity(ReadOnlySpan<double> point) =>
            -((point[0] * point[0]) + Math.Pow(point[1] - point[0], 2)) / 2;

        public void DrawBlock(int block, RandomSource random, Span<double> point) =>
            point[1] = point[0] + shift + (sd * random.NextNormal());
    }

    private sealed class FirstFactorOnly : IBernoulliFactory
    {
        public IAcceptanceFunction Realizes { get; } = Lab.Plugin<IAcceptanceFunction>("barker");

        public bool Accepts(Coins coins)
        {
            while (true)
            {
                var isProposed = coins.Random.NextUniform() < Realizes.Probability(coins.LogBoundRatioOf(0));
                if (isProposed ? coins.FlipProposed(0) : coins.FlipCurrent(0))
                {
                    return isProposed;
                }
            }
        }
    }
}
