using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Intractable;

/// <summary>Priors whose draws round to a bound, with likelihoods that are greatest there.</summary>
public sealed class VagueEvidenceTests
{
    private const string Warning = "The log evidence may be too low";

    /// <summary>R's lbeta(0.01, 10.01) - lbeta(0.01, 0.01).</summary>
    private const double AllAlike = -0.721208649907672;

    private static readonly Dictionary<string, (Action Define, double LogEvidence)> Conjugate = new()
    {
        ["no successes"] = (() => Successes(0), AllAlike),
        ["no failures"] = (() => Successes(10), AllAlike),
        ["no events"] = (
            () => Observe("y", Poisson(Sample("rate", Gamma(0.001, 0.001))), new[] { 0, 0, 0 }),
            0.001 * Math.Log(0.001 / 3.001)),
        ["one category"] = (
            () => Observe("y", Categorical(Sample("p", Dirichlet(0.001, 0.001, 0.001))), new[] { 2, 2 }),
            Math.Log(0.001 / 0.003 * 1.001 / 1.003)),
    };

    public static TheoryData<string> Names => [.. Conjugate.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_evidence_is_the_conjugate_one(string name)
    {
        var result = Lab.Run(Tempered(Conjugate[name].Define));
        var estimate = result.LogEvidence!.Value;
        Assert.InRange(estimate.StandardError, 0, 0.02);
        Expect.Near(Conjugate[name].LogEvidence, estimate.Value, estimate.StandardError, name);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains(Warning, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_prior_that_cannot_be_evaluated_is_warned_of_unless_the_data_rule_that_part_out()
    {
        static Real Vague() => Sample("s", Gamma(0.001, 0.001));
        static Distribution Clumped(Real shape) => BetaBinomial(5, shape, shape);
        static async Task<string> Warnings(Action define) =>
            string.Concat((await Lab.Runner.ValidateAsync(Tempered(define))).Warnings);

        Expect.Mentions(await Warnings(() => Observe("y", Normal(Sample("m", Normal(0, Vague())), 1), 0)), Warning);
        Expect.Mentions(await Warnings(() => Observe("y", Clumped(Vague()), 0)), Warning);
        Assert.Empty(await Warnings(() => Observe("y", Normal(0, Vague()), new[] { 0.3, -1, 2 })));
        Assert.Empty(await Warnings(() => Observe("y", Normal(0, 1 / Sqrt(Vague())), new[] { 0.3, -1, 2 })));
    }

    private static void Successes(int count) => Observe("y", Binomial(10, Sample("p", Beta(0.01, 0.01))), count);

    private static SampleExperiment Tempered(Action define) =>
        new() { Target = PluginChoice.Of(new LambdaModel(define)), Seed = 5, Iterations = 4000, Tempering = new() };
}
