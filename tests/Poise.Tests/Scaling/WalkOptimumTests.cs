namespace Poise.Tests.Scaling;

public sealed class WalkOptimumTests
{
    // The maxima of E[l²u²·2Φ(−l|u|/2)] over the noise u, by R's integrate and optimize.
    [Theory]
    [InlineData("uniform-walk", 2.136)]
    [InlineData("student-t-walk", 2.934)]
    public void A_walk_has_its_own_optimum_in_one_dimension_and_the_Gaussians_in_many(string walk, double scale)
    {
        var result = Lab.Run<ScalingResult>(
            $"{{'kind':'scaling','acceptance':'metropolis','proposal':'{walk}','dimensions':[1,1e6]}}");
        Expect.Relative(scale, result.Optima[0].Point.Scale, 2e-3);
        Expect.Relative(2.381, result.Optima[1].Point.Scale, 2e-3);
        Expect.Mentions(Assert.Single(result.Notes), walk, "three digits");
    }

    [Fact]
    public void A_sweep_says_whose_its_theory_is() => Assert.Contains(
        Lab.Run<SweepResult>("{'kind':'sweep','seed':1,'target':'gaussian','proposal':'uniform-walk','iterations':100}")
            .Notes,
        note => note.Contains("that of the Gaussian walk", StringComparison.Ordinal));

    [Theory]
    [InlineData("sweep")]
    [InlineData("diffusion")]
    public void A_bad_second_rule_is_blamed_by_its_own_index(string kind) => Assert.StartsWith(
        "$.acceptance[1]",
        Lab.Refusal(
            $"{{'kind':'{kind}','target':'gaussian','dimensions':[2,3,4],"
            + "'acceptance':['barker',{'type':'bedard','h':1e6},'metropolis']}"),
        StringComparison.Ordinal);
}
