using Poise.Hosting.Kinds.Sample;
using static Poise.Tests.Support.Series;

namespace Poise.Tests.Diagnostics;

public sealed class VerdictTests
{
    [Fact]
    public void A_sampled_parameter_that_never_moves_fails_the_run()
    {
        // A step of 1 is lost in the rounding of 10³⁰, while the other parameter mixes well.
        var result = Lab.Run(new SampleExperiment
        {
            Seed = 1,
            Target = new LambdaTarget(["a", "b"], x => -x[0] * x[0] / 2),
            Initial = [new([0, 1e30])],
            Covariance = ProposalCovariance.Identity,
        });
        Assert.True(result.Summary["a"].EssBulk > 1000);
        Assert.StartsWith(
            "Do not rely on these estimates: the sampler is stuck in b;",
            result.Conclusion,
            StringComparison.Ordinal);
        Expect.Warns(result, "Every chain is stuck", "never moves in b,");
    }

    [Fact]
    public void Reliability_follows_from_the_reasons_and_not_from_the_sentence()
    {
        var experiment = new SampleExperiment { Seed = 1, Target = "gaussian", Proposal = "nuts" };
        var (sound, brief) = (Lab.Run(experiment), Lab.Run(experiment with { Iterations = 20 }));
        Assert.Empty(sound.Verdict!.Reasons);
        Assert.Equal([Reason.Unconverged], brief.Verdict!.Reasons);
        Assert.True((sound with { Conclusion = brief.Conclusion }).IsReliable);
        Assert.False((brief with { Conclusion = sound.Conclusion }).IsReliable);
    }

    [Fact]
    public void Fixed_and_rare_values_beside_the_parameters_are_no_fault()
    {
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = PluginChoice.Of(new WithFixedValues()) });
        Assert.Empty(result.Warnings);
        Assert.StartsWith("The 4 chains agree", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void In_a_file_zeros_and_ones_get_a_note_and_other_constants_a_warning()
    {
        var x = Autoregression(4, 1000, 0, seed: 1);
        var rare = Map(x, (value, chain) => chain > 0 && value > 2.7 ? 1 : 0);
        var (verdict, _, remarks) = Judge(x, Map(x, (_, _) => 1), Map(x, (_, _) => 0.37), rare);
        Assert.StartsWith("The 4 chains agree", verdict, StringComparison.Ordinal);
        Expect.Mentions(Assert.Single(remarks.Warnings), "Every draw of v2 is the same");
        Expect.Mentions(Assert.Single(remarks.Notes), "v1");
        Assert.StartsWith("Do not rely", Judge(Map(x, (_, _) => 0)).Verdict, StringComparison.Ordinal);
    }

    [Fact]
    public void One_frozen_chain_leaves_no_ESS()
    {
        var (verdict, summary, remarks) =
            Judge(Map(Autoregression(4, 1000, 0, seed: 1), (x, chain) => chain == 1 ? 0.01 : x));
        Assert.Equal("Do not rely on these estimates: the sampler is stuck in v0", verdict);
        Assert.All(
            [summary["v0"].EssBulk, summary["v0"].EssTail, summary["v0"].McseMean, summary.MultivariateEss],
            x => Assert.True(double.IsNaN(x)));
        Expect.Mentions(Assert.Single(remarks.Warnings), "Chain 2 is stuck");
    }

    [Fact]
    public void Frozen_chains_have_an_infinite_Rhat_and_nearly_frozen_ones_a_short_one()
    {
        var x = Autoregression(4, 1000, 0, seed: 1);
        var (_, summary, remarks) = Judge(Map(x, (_, chain) => 0.1 * chain));
        Assert.Equal(double.PositiveInfinity, summary["v0"].Rhat);
        Expect.Mentions(Assert.Single(remarks.Warnings), "Every chain is stuck");

        double[][] movedOnce = [.. x.Select((chain, c) => chain.Select((_, t) => t == 0 ? c + 0.5 : c).ToArray())];
        Assert.Matches(@"R-hat is at most \d\d\.\d ", Judge(movedOnce).Verdict);
    }

    [Fact]
    public void Among_many_variables_an_Rhat_just_over_the_threshold_is_chance_but_a_shifted_chain_is_not()
    {
        double[][][] many = [.. Enumerable.Range(0, 600).Select(i => Autoregression(4, 250, 0, seed: i))];
        var (verdict, summary, remarks) = Judge(many);
        Assert.Contains(summary.Variables, variable => variable.Rhat > 1.01);
        Assert.Empty(remarks.Warnings);
        Assert.Contains(remarks.Notes, note => note.Contains("chance", StringComparison.Ordinal));
        Assert.StartsWith("The 4 chains agree", verdict, StringComparison.Ordinal);

        many[7] = Map(many[7], (x, chain) => chain == 0 ? x + 0.7 : x);
        Assert.StartsWith("Do not rely", Judge(many).Verdict, StringComparison.Ordinal);
    }

    /// <summary>
    /// As a Cholesky factor has: a 1 and a 0 that no coordinate moves. One derived value is constant too.
    /// </summary>
    private sealed class WithFixedValues : IDensityTarget, IConstrainedTarget, IDerivingTarget
    {
        public IReadOnlyList<Parameter> Parameters => ["x"];

        public IReadOnlyList<string> ConstrainedNames => ["one", "zero", "x"];

        public IReadOnlyList<string> DerivedNames => ["rows", "beyond"];

        public double LogDensity(ReadOnlySpan<double> point) => -point[0] * point[0] / 2;

        public void Constrain(ReadOnlySpan<double> point, Span<double> values) =>
            (values[0], values[1], values[2]) = (1, 0, point[0]);

        public void Unconstrain(ReadOnlySpan<double> values, Span<double> point) => point[0] = values[2];

        public void Derive(ReadOnlySpan<double> point, Span<double> derived) =>
            (derived[0], derived[1]) = (30, point[0] > 3.8 ? 1 : 0);
    }
}
