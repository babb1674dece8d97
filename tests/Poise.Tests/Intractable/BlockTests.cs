using MathNet.Numerics;

namespace Poise.Tests.Intractable;

public sealed class BlockTests
{
    public const string ChangePoint =
        "'kind':'sample','seed':1,'target':{'type':'change-point','data':'data/coal.csv','from':1851,'to':1963}";

    /// <summary>
    /// For each k, the log of its prior times the likelihood with both Gamma(1, 1) rates integrated out.
    /// </summary>
    public static List<(int K, int Early, int Late, double LogMass)> Enumeration()
    {
        var times = Lab.Rows(Repository.File("configs/data/coal.csv")).ConvertAll(row => row.Number("time"));
        static double Side(int events, int years) =>
            SpecialFunctions.FactorialLn(events) - ((events + 1) * Math.Log(years + 1));
        return
        [
            .. from k in Enumerable.Range(1, 111)
               let early = times.Count(time => time < 1851 + k)
               let late = times.Count - early
               select (k, early, late, Side(early, k) + Side(late, 112 - k) - Math.Log(111)),
        ];
    }

    [Theory]
    [InlineData("")]
    [InlineData(
        ",'blocks':[{'parameters':['early','late'],'proposal':'nuts'},{'parameters':'k','acceptance':'barker'}]")]
    [InlineData(",'blocks':[{'parameters':['early']}]")]
    [InlineData(",'blocks':[{'parameters':['k','early','late']}],'iterations':60000")]
    public void The_change_point_matches_enumeration(string keys)
    {
        var (result, exact) = (Lab.Run<SampleResult>($"{{{ChangePoint},'warmup':2000{keys}}}"), Enumeration());
        double Mean(Func<(int K, int Early, int Late, double), double> function) =>
            exact.Sum(row => Math.Exp(row.LogMass) * function(row)) / exact.Sum(row => Math.Exp(row.LogMass));
        Expect.Mean(result, draw => draw[0], Mean(row => row.K), "k");
        Expect.Mean(result, draw => draw[0] == 41 ? 1 : 0, Mean(row => row.K == 41 ? 1 : 0), "k = 41");
        Expect.Mean(result, draw => draw[1], Mean(row => (row.Early + 1.0) / (row.K + 1)), "early");
        Expect.Mean(result, draw => draw[2], Mean(row => (row.Late + 1.0) / (113 - row.K)), "late");
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("two-coin", null)]
    [InlineData("metropolis", "die-coin")]
    [InlineData("portkey", null)]
    public void A_coin_block_beside_a_plain_one_matches_quadrature_and_alone_flips(string rule, string? coinRule)
    {
        var result = Lab.Run(new SampleExperiment
        {
            Target = PluginChoice.Of(new HalfCoin()),
            Acceptance = rule,
            Blocks = [new() { Parameters = ["a"], Acceptance = coinRule is null ? null : new(coinRule) }],
            Seed = 1,
        });
        static double Integral(Func<double, double, double> function) =>
            Integrate.OnRectangle((a, b) => function(a, b) * HalfCoin.Density(a, b), 0, 30, -10, 25, 200);
        var total = Integral((_, _) => 1);
        Expect.Mean(result, draw => draw[0], Integral((a, _) => a) / total, "a");
        Expect.Mean(result, draw => draw[0] * draw[1], Integral((a, b) => a * b) / total, "ab");
        Assert.Equal([true, false], result.Methods.Blocks.Select(block => block.Total.Flips.Total > 0));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Each_block_is_tuned_to_its_rules_rate_in_its_own_dimension()
    {
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'funnel','dimension':11,'sd':0.1},"
            + "'blocks':[{'parameters':'v'},{'parameters':'x','acceptance':'barker'}]}");

        // MATH.md: Metropolis in one dimension, and Barker in ten.
        Assert.Equal(0.4389, result.Methods.Blocks[0].AcceptanceRate, 0.02);
        Assert.Equal(0.1747, result.Methods.Blocks[1].AcceptanceRate, 0.02);
    }

    [Theory]
    [InlineData("")]
    [InlineData(",'surrogate':{'type':'gaussian','covariance':[[2,1],[1,2]]}")]
    public void Blocks_of_a_noisy_target_share_one_estimate(string keys) => Expect.Moments(
        Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'hidden','noise':10,"
            + "'target':{'type':'gaussian','dimension':2,'correlation':0.6}},"
            + $"'iterations':40000,'blocks':[{{'parameters':'x[1]'}}]{keys}}}"),
        "x[2]",
        0,
        1);

    [Fact]
    public void Integers_reach_both_their_bounds_and_no_further()
    {
        Parameter[] parameters =
            [new("bit") { IsInteger = true, Lower = 0, Upper = 1 }, new("count") { IsInteger = true, Lower = 0 }];
        var target = new LambdaTarget(
            parameters, x => (x[0] * Math.Log(3)) + (x[1] * Math.Log(400)) - SpecialFunctions.FactorialLn((int)x[1]));
        var result = Lab.Run(new SampleExperiment { Target = target, Seed = 1, Warmup = 2000 });
        Expect.Mean(result, draw => draw[0], 0.75);
        Expect.Moments(result, "count", 400, 20);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("'blocks':[{'parameters':'erly'}]", "$.blocks[0].parameters", "Did you mean \"early\"")]
    [InlineData("'blocks':[{'parameters':'k'},{'parameters':['k','late']}]", "$.blocks[1].parameters", "already has k")]
    [InlineData("'blocks':[{'parameters':'k','proposal':'nuts'}]", "$.blocks[0].proposal", "the integer \"k\"")]
    [InlineData("'blocks':[{'parameters':'late','proposal':'integer-walk'}]", "$.blocks[0].proposal", "whole numbers")]
    [InlineData("'blocks':[{'parameters':'late','exact':true}]", "$.blocks[0].exact", "(early, late)")]
    [InlineData(
        "'blocks':[{'parameters':['early','late'],'exact':true}],'tempering':true", "$.blocks[0].exact", "inexact")]
    [InlineData("'blocks':[{'parameters':'k','acceptance':'two-coin'}]", "$.blocks[0].acceptance", "no coins")]
    [InlineData("'scale':1", "$.scale", "each block")]
    [InlineData("'initial':[40.5,3,1]", "$.initial", "cannot start")]
    public void What_cannot_work_is_refused(string keys, params string[] parts) =>
        Expect.Mentions(Lab.Refusal($"{{{ChangePoint},{keys}}}"), parts);

    [Fact]
    public void A_block_that_the_coin_depends_on_needs_a_factory() => Expect.Mentions(
        Lab.Refusal(
            "{'kind':'sample','target':{'type':'hidden','target':'funnel','coinParameters':'x'},"
            + "'blocks':[{'parameters':'v','acceptance':'two-coin'},{'parameters':'x'}]}"),
        "$.blocks[1]",
        "the coin depends on \"x[1]\"");
}

/// <summary>A gamma times a coin in a, and b normal around it.</summary>
internal sealed class HalfCoin(bool lies = false) : ICoinTarget
{
    public IReadOnlyList<Parameter> Parameters { get; } =
        [new("a") { Lower = 0, Initial = 2, AffectsCoin = !lies }, new("b") { Initial = 1, AffectsCoin = false }];

    public static double Density(double a, double b) =>
        a * a * Math.Exp(-a - (Math.Pow(b - (a / 2), 2) / 2)) * Heads(a);

    public double LogBound(ReadOnlySpan<double> point) => Math.Log(Density(point[0], point[1]) / Heads(point[0]));

    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random) =>
        random.NextUniform() < Heads(point[0]) ? 1 : 0;

    private static double Heads(double a) => 0.2 + (0.8 / (1 + (a * a)));
}
