using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Poise.Tests.Sampling;

public sealed class CoinSamplingTests
{
    [Theory]
    [InlineData("two-coin", true)]
    [InlineData("two-coin", false)]
    [InlineData("{\"type\":\"die-coin\",\"r\":2}", true)]
    [InlineData("{\"type\":\"die-coin\",\"r\":3}", true)]
    [InlineData("portkey", true)]
    public void The_Weibull_mixture_has_its_moments(string acceptance, bool tightTails) =>
        Expect.Moments(
            Lab.RunConfig<SampleResult>("weibull", $"acceptance={acceptance}", $"target.tightTails={tightTails}", "iterations=20000"),
            "x",
            0.095135,
            0.03239);

    [Theory]
    [InlineData(10, 10, 0.01)]
    [InlineData(10, 10, 0.03)]
    [InlineData(10, 10, 0.1)]
    [InlineData(10, 10, 0.4)]
    [InlineData(2, 30, 0.01)]
    [InlineData(50, 3, 0.2)]
    public void The_Weibull_bound_and_coin_multiply_to_its_density(double k, double a, double x)
    {
        var target = Lab.Plugin<ICoinTarget>($"{{'type':'weibull-mixture','shape':{Lab.Text(k)},'gammaShape':{Lab.Text(a)}}}");
        var density = 1e-4 * Generate.LinearRange(-8, 1e-4, 1).Select(Math.Exp)
            .Sum(scale => scale * Gamma.PDF(a, 100, scale) * (Math.Pow(x / scale, k) is var t and < 1e3 ? k / x * t * Math.Exp(-t) : 0));
        var random = new RandomSource(1);
        var heads = Enumerable.Range(0, 100_000).Average(_ => target.HeadsProbability([x], random));
        Expect.Near(density / Math.Exp(target.LogBound([x])), heads, Math.Sqrt(heads * (1 - heads) / 100_000));
    }

    [Theory]
    [InlineData("'two-coin'", false, 0.175)]
    [InlineData("{'type':'die-coin','r':2}", false, 0.219)]
    [InlineData("'two-coin'", true, 0.175)]
    public void A_hidden_Gaussian_tunes_itself(string acceptance, bool reciprocal, double rate)
    {
        var result = Lab.Run<SampleResult>(
            $"{{'kind':'sample','seed':1,'acceptance':{acceptance},'target':{{'type':'hidden','reciprocal':'{reciprocal}','target':{{'type':'gaussian','dimension':10}}}}}}");
        Assert.Equal(rate, result.AcceptanceRate, 0.015);
        Expect.Moments(result, "x[10]", 0, 1);
        Assert.True(result.Cost is { Rounds: { Mean: > 1, Percentile99: > 2 }, EssPerFlip: > 0 } cost && cost.Flips.Maximum >= cost.Flips.Percentile99);
    }

    [Theory]
    [InlineData("portkey", false)]
    [InlineData("flipped-portkey", true)]
    public void Portkey_is_exact_and_tuned_near_its_best_scale(string name, bool reciprocal)
    {
        var parts = $"'seed':1,'acceptance':{{'type':'{name}','beta':0.8}},'target':{{'type':'hidden','reciprocal':'{reciprocal}','slack':1,'variation':1,'target':{{'type':'gaussian','dimension':3}}}}";
        var result = Lab.Run<SampleResult>($"{{'kind':'sample',{parts}}}");
        Expect.Moments(result, "x[1]", 0, 1);
        Assert.Null(result.TargetAcceptanceRate);
        Assert.Contains(result.Notes, note => note.Contains("by measurement", StringComparison.Ordinal));

        var best = Lab.Run<SweepResult>(
            $"{{'kind':'sweep',{parts},'scales':{{'from':1.5,'to':3.5,'count':5}},'iterations':20000,'multivariateEss':false}}").Curves[0].Optimum!;
        Expect.Relative(best.Scale.Value, result.Chains.Average(chain => chain.Scale), 0.15);
    }

    [Fact]
    public void The_coal_model_matches_its_posterior_by_quadrature()
    {
        // With degree 1 the integral of the intensity is 112·e^a·sinh(b)/b, and the posterior is summed over a grid.
        var times = File.ReadLines(Repository.File("configs/data/coal.csv")).Skip(1)
            .Select(line => (double.Parse(line, CultureInfo.InvariantCulture) - 1907) / 56).ToArray();
        var (count, sum) = (times.Length, times.Sum());
        var grid = (from a in Generate.LinearSpaced(200, -0.4, 1.1)
                    from b in Generate.LinearSpaced(200, -2.2, -0.05)
                    select (Beta: new[] { a, b }, Weight: Math.Exp((count * a) + (sum * b) - (112 * Math.Exp(a) * Math.Sinh(b) / b) - (((a * a) + (b * b)) / 200)))).ToList();
        double Mean(Func<double[], double> f) => grid.Sum(point => point.Weight * f(point.Beta)) / grid.Sum(point => point.Weight);

        var result = Lab.RunConfig<SampleResult>("coal", "target.degree=1", "target.pieces=150");
        Assert.All(
            [0, 1],
            (int k) => Expect.Moments(result, $"beta[{k}]", Mean(beta => beta[k]), Math.Sqrt(Mean(beta => beta[k] * beta[k]) - Math.Pow(Mean(beta => beta[k]), 2))));
    }

    [Fact]
    public void A_sweep_recommends_the_rule_that_pays()
    {
        // With coins of probability p = e^(−1), a step of order r takes p^(−r) rounds, which no gain in acceptance repays.
        var result = Lab.RunConfig<SweepResult>(
            "factory-cost",
            "target.slack=1",
            "target.variation=0",
            "scales=[1,2.5,5]",
            "replications=2",
            "iterations=30000");
        Assert.StartsWith("Use die-coin(r=1) at scale 2.5:", result.Conclusion, StringComparison.Ordinal);
        Assert.All(result.Curves, (curve, i) => Expect.Near(Math.Exp(i + 1), curve.Points[1].Cost!.Rounds.Mean, Math.Exp(i + 1) / Math.Sqrt(60_000)));
    }

    [Fact]
    public void Too_many_rounds_stop_the_run_which_can_then_resume()
    {
        // The coin always lands heads at the start. Beyond |x| = 1.5, where the chain often is, it takes 20 flips or more on average.
        using var scratch = new Scratch();
        var experiment = new SampleExperiment
        {
            Seed = 1,
            Chains = 1,
            Warmup = 0,
            MaxRounds = 30,
            Acceptance = "two-coin",
            Target = PluginChoice.Of(new CoinOf(x => Math.Exp(-2 * Math.Abs(x)))),
        };
        var failure = Assert.Throws<RunException>(() => Lab.Run(experiment, new() { OutputFolder = scratch.Root }));
        Expect.Mentions(failure.Message, "30 rounds", "from (x = ", ") to (x = ", "portkey", "tighter bound", "maxRounds");
        Assert.InRange(File.ReadLines(scratch["draws.csv"]).Count(), 2, 20_000);
        Assert.Equal(
            20_000,
            Lab.Run(experiment with { MaxRounds = 1_000_000 }, new() { OutputFolder = scratch.Root, Existing = ExistingResults.Resume }).Iterations);
    }

    [Fact]
    public async Task A_step_cancelled_in_its_middle_is_taken_again()
    {
        using var scratch = new Scratch();
        using var cancellation = new CancellationTokenSource();
        var flips = 0;
        double NeverHeadsFromNowOn()
        {
            cancellation.Cancel();
            return 0;
        }

        SweepExperiment Experiment(Func<double, double> heads) =>
            new()
            {
                Seed = 1,
                Replications = 1,
                Scales = [1, 2, 3],
                Warmup = 50,
                Iterations = 2000,
                Acceptance = ["two-coin"],
                Target = PluginChoice.Of(new CoinOf(heads)),
            };
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Lab.Runner.RunAsync(Experiment(_ => ++flips < 5003 ? 0.5 : NeverHeadsFromNowOn()), new() { OutputFolder = scratch["cut"] }, cancellation.Token));

        flips = 0;
        Lab.Run(Experiment(_ => ++flips > 0 ? 0.5 : 0), new() { OutputFolder = scratch["cut"], Existing = ExistingResults.Resume });
        Lab.Run(Experiment(_ => 0.5), new() { OutputFolder = scratch["whole"] });
        Expect.SameFiles(scratch["whole"], scratch["cut"], "sweep.csv");
        Assert.InRange(flips, 6000, 8000);
    }

    [Fact]
    public void Rules_that_cannot_work_are_refused_with_those_that_can()
    {
        Expect.Mentions(
            Lab.Refusal("{'kind':'sample','target':'weibull-mixture','acceptance':'metropolis'}"),
            "$.acceptance",
            "These would work: coin-tree, die-coin, portkey, two-coin.");
        Expect.Mentions(Lab.Refusal("{'kind':'sample','target':'gaussian','acceptance':'two-coin'}"), "has no coins", "barker");
        Expect.Mentions(
            Lab.Refusal("{'kind':'sample','target':{'type':'hidden','target':'gaussian','reciprocal':true},'acceptance':'portkey'}"),
            "flipped-portkey");
        Expect.Mentions(Lab.Refusal("{'kind':'scaling','acceptance':'portkey'}"), "does not cover it");
    }

    [Fact]
    public void A_coin_outside_the_unit_interval_is_a_broken_bound() => Expect.Mentions(
        Assert.Throws<RunException>(
            () => Lab.Run(new SampleExperiment { Seed = 1, Acceptance = "two-coin", Target = PluginChoice.Of(new CoinOf(x => x > 1 ? 1.25 : 0.5)) })).Message,
        "bound of \"CoinOf\" does not hold at (x = ",
        "1.25");
}
