namespace Poise.Tests.Sampling;

/// <summary>The contract that every proposal keeps. A new one joins by its name.</summary>
public sealed class ProposalTests
{
    private static readonly string[] Proposals = ["random-walk", "student-t-walk", "uniform-walk", "langevin", "barker-proposal", "hamiltonian"];

    public static MatrixTheoryData<string, string> Pairs { get; } = new(
        Proposals,
        ["metropolis", "barker", "generalized-barker", "bedard", "lazy", "mixture"]);

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Every_proposal_recovers_a_covariance_under_every_function(string proposal, string acceptance)
    {
        var result = Lab.Run<SampleResult>(
            $"{{'kind':'sample','seed':1,'target':{{'type':'gaussian','covariance':[[1.5,0.35],[0.35,1]]}},'proposal':'{proposal}','acceptance':'{acceptance}'}}");
        Expect.Moments(result, "x[1]", 0, Math.Sqrt(1.5));
        Expect.Moments(result, "x[2]", 0, 1);
        Expect.Mean(result, x => x[0] * x[1], 0.35);
        Assert.Equal(result.TargetAcceptanceRate!.Value, result.AcceptanceRate, 0.04);
    }

    [Theory]
    [InlineData("metropolis")]
    [InlineData("barker")]
    [InlineData("two-coin")]
    [InlineData("die-coin")]
    [InlineData("portkey")]
    public void An_asymmetric_walk_samples_the_right_gamma(string acceptance) =>
        Expect.Moments(Gamma(acceptance, correctionSign: 1), "x", 3, Math.Sqrt(3));

    [Fact]
    public void The_moment_test_fails_a_sampler_without_its_correction()
    {
        var wrong = Gamma("barker", correctionSign: 0);
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Expect.Moments(wrong, "x", 3, Math.Sqrt(3)));
        Expect.Moments(wrong, "x", 2, Math.Sqrt(2));
    }

    [Theory]
    [InlineData("'langevin'", "{'from':1.5,'to':2.1,'count':7}", 0.34670557, 12_000)]
    [InlineData("{'type':'hamiltonian','jitter':0}", "{'from':1.7,'to':2.6,'count':7}", 0.38142780, 2500)]
    public void A_sweep_confirms_the_gradient_optima_under_Barkers_rule(string proposal, string scales, double rate, int iterations)
    {
        var curve = Lab.Run<SweepResult>(
            $"{{'kind':'sweep','seed':1,'target':{{'type':'gaussian','dimension':1000}},'proposal':{proposal},'acceptance':'barker','scales':{scales},'replications':8,'iterations':{iterations},'functionals':'first'}}").Curves[0];

        // Finite-dimensional corrections shrink only as d^(−1/3), so the limit is met to 0.02 and no closer.
        Assert.Equal(rate, curve.Theory!.Value.AcceptanceRate, 1e-6);
        Assert.Equal(rate, curve.Optimum!.AcceptanceRate.Value, 0.02);
    }

    [Fact]
    public void Divergences_are_counted_and_reported()
    {
        var result = Lab.Run<SampleResult>("{'kind':'sample','seed':1,'target':'funnel','proposal':'hamiltonian','iterations':5000}");
        Expect.Warns(result, "trajectories diverged", "targetRate");
        Assert.True(result.Chains.Sum(chain => chain.Divergences) > 0);
    }

    [Fact]
    public void Warm_up_lengthens_the_path_that_a_wide_target_needs()
    {
        // The best length for one Gaussian coordinate is about 2.3 standard deviations, and here they are 10.
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'product','dimension':20,'component':{'scale':10}},'proposal':'hamiltonian','covariance':'identity','iterations':100}");
        Assert.All(result.Chains, chain => Assert.InRange(chain.PathLength!.Value, 14, 30));
    }

    private static SampleResult Gamma(string acceptance, double correctionSign) =>
        Lab.Run(
            new SampleExperiment { Seed = 1, Target = PluginChoice.Of(new GammaThree()), Proposal = PluginChoice.Of(new LogNormalWalk(correctionSign)), Acceptance = acceptance });
}
