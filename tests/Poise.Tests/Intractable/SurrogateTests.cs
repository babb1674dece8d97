namespace Poise.Tests.Intractable;

public sealed class SurrogateTests
{
    // Its mode is 1.5 sds above that of Gamma(3, 1), and it has the wrong shape.
    private static readonly LambdaTarget Biased = new(["x"], x => -Math.Pow((x[0] - 4.6) / 2.5, 2) / 2);

    [Theory]
    [InlineData("metropolis")]
    [InlineData("barker")]
    [InlineData("two-coin")]
    [InlineData("portkey")]
    public void A_biased_surrogate_leaves_the_chain_exact(string rule) => Expect.Moments(
        Lab.Run(Gamma() with { Acceptance = rule, Surrogate = Biased }), "x", 3, Math.Sqrt(3));

    [Fact]
    public void So_it_does_under_an_asymmetric_proposal() => Expect.Moments(
        Lab.Run(Gamma() with { Proposal = PluginChoice.Of(new LogNormalWalk()), Surrogate = Biased }),
        "x",
        3,
        Math.Sqrt(3));

    [Fact]
    public void A_chain_reaches_places_where_the_surrogate_is_zero()
    {
        var cut = new LambdaTarget([new("x") { Lower = 0, Upper = 4 }], x => (2 * Math.Log(x[0])) - x[0]);
        var result = Lab.Run(Gamma() with { Surrogate = cut, Iterations = 200_000 });
        Expect.Mean(result, draw => draw[0] > 4 ? 1 : 0, 13 * Math.Exp(-4));
    }

    [Fact]
    public void A_noisy_target_can_be_screened()
    {
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'iterations':60000,"
            + "'target':{'type':'hidden','noise':20,'target':{'type':'gaussian','dimension':2}},"
            + "'surrogate':{'type':'gaussian','covariance':[[2,0.5],[0.5,1]]}}");
        Expect.Moments(result, "x[1]", 0, 1);
        Assert.InRange(result.Methods.Evaluations!.PerStep, 0.05, 0.4);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("metropolis", 2)]
    [InlineData("barker", 5)]
    public void A_good_surrogate_needs_a_third_of_the_evaluations_at_most(string rule, int dimension)
    {
        long calls = 0;
        double LogDensity(ReadOnlySpan<double> x, double sd) =>
            -System.Numerics.Tensors.TensorPrimitives.SumOfSquares(x) / (2 * sd * sd);
        var costly = new LambdaTarget(Parameter.Vector("x", dimension), x =>
        {
            calls++;
            return LogDensity(x, 1);
        });
        double CallsPerDraw(PluginChoice? surrogate)
        {
            calls = 0;
            var experiment = Gamma() with { Target = costly, Surrogate = surrogate, Acceptance = rule };
            var result = Lab.Run(experiment, new() { Threads = 1 });
            return calls / result.Summary.Variables.Average(variable => variable.EssBulk);
        }

        var good = new LambdaTarget(Parameter.Vector("x", dimension), x => LogDensity(x, 1.05));
        Assert.InRange(CallsPerDraw(null) / CallsPerDraw(good), 3, 20);
    }

    [Fact]
    public void A_random_surrogate_is_refused()
    {
        var calls = 0;
        var experiment = Gamma() with { Surrogate = new LambdaTarget(["x"], _ => ++calls) };
        Expect.Mentions(Assert.Throws<InputException>(() => Lab.Run(experiment)).Message, "$.surrogate", "inexact");
    }

    [Theory]
    [InlineData("'surrogate':'funnel'", "$.surrogate", "Give it the same")]
    [InlineData("'surrogate':'weibull-mixture'", "$.surrogate", "Choose from")]
    [InlineData("'surrogate':'two-modes','proposal':'langevin'", "$.surrogate", "spare nothing")]
    [InlineData("'surrogate':'two-modes','tempering':true", "$.surrogate", "hotter")]
    public void What_cannot_work_is_refused(string keys, params string[] parts) =>
        Expect.Mentions(Lab.Refusal($"{{'kind':'sample','target':'two-modes',{keys}}}"), parts);

    [Fact]
    public void The_example_ranks_every_method_by_its_cost()
    {
        var curves = Lab.RunConfig<SweepResult>("intractable", "replications=1", "iterations=1500", "scales=1.2")
            .Curves;
        double Flips(string name) => curves.Single(curve => curve.Acceptance == name).Points[0].Cost!.Flips.Mean;

        // Six samples for each of 16 gaps. About a third of such moves pass the surrogate.
        Assert.Equal(6 * 16, Flips("barker"));
        Assert.InRange(Flips("barker + surrogate") / Flips("barker"), 0.2, 0.45);
        Assert.True(Flips("coin-tree + surrogate") < Flips("coin-tree"));
    }

    private static SampleExperiment Gamma() =>
        new() { Target = PluginChoice.Of(new GammaThree()), Seed = 1, Iterations = 50_000 };
}
