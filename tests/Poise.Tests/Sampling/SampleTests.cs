namespace Poise.Tests.Sampling;

public sealed class SampleTests
{
    [Theory]
    [InlineData("metropolis", 0.259301)]
    [InlineData("barker", 0.174672)]
    [InlineData("generalized-barker", 0.218534)]
    public void The_papers_Titanic_posterior_needs_no_tuning(string acceptance, double rate)
    {
        var result = Lab.RunConfig<SampleResult>("paper/titanic", Lab.KaggleTitanic, $"acceptance={acceptance}");
        var reference = Lab.Rows(Repository.Shared("reference/titanic-posterior.csv"));
        Expect.Warns(result, "Dropped 179 of 891 rows", "712 rows are used");
        Assert.Equal(reference.Select(row => row["variable"]), result.Draws.Variables);
        Assert.All(reference, row => Expect.Moments(result, row["variable"], row.Number("mean"), row.Number("sd"), referenceEss: 328_000));
        Assert.Equal(rate, result.TargetAcceptanceRate!.Value, 1e-5);
        Assert.Equal(rate, result.AcceptanceRate, 0.02);
    }

    [Theory]
    [InlineData("random-walk")]
    [InlineData("hamiltonian")]
    public void Eight_schools_matches_posteriordb(string proposal)
    {
        var reference = Lab.Rows(Repository.Shared("reference/posteriordb.csv"))
            .Where(row => row["posterior"].StartsWith("eight", StringComparison.Ordinal));
        var result = Lab.Run<SampleResult>($"{{'kind':'sample','seed':1,'target':'eight-schools','proposal':'{proposal}'}}");
        Assert.All(reference, row => Expect.Moments(result, row["variable"], row.Number("mean"), row.Number("sd"), referenceEss: 10_000));
    }

    [Fact]
    public void Bounded_parameters_are_sampled_on_their_own_scale()
    {
        // Beta(2, 5) stretched over (1, 3); an exponential above 4; and a Gamma(3, 1) reflected below −1.
        Parameter[] parameters = [new("both") { Lower = 1, Upper = 3 }, new("above") { Lower = 4 }, new("below") { Upper = -1 }];
        var target = new LambdaTarget(parameters, x => Math.Log(x[0] - 1) + (4 * Math.Log(3 - x[0])) - x[1] + (2 * Math.Log(-1 - x[2])) + x[2]);
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = target });
        Expect.Moments(result, "both", 1 + (4.0 / 7), 2 * Math.Sqrt(10.0 / (49 * 8)));
        Expect.Moments(result, "above", 5, 1);
        Expect.Moments(result, "below", -4, Math.Sqrt(3));
    }

    [Fact]
    public void Warm_up_finds_a_distant_ill_scaled_lambda()
    {
        var target = new LambdaTarget(
            ["a", "b", "c"],
            x => -(Math.Pow((x[0] - 1e4) / 1e-3, 2) + Math.Pow((x[1] + 50) / 1e3, 2) + Math.Pow((x[2] - x[1]) / 0.01, 2)) / 2);
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = target });
        Expect.Moments(result, "a", 1e4, 1e-3);
        Expect.Moments(result, "c", -50, 1e3);
    }

    [Fact]
    public void Warm_up_learns_a_covariance_from_the_chain_alone()
    {
        // Coins give no density to fit a Gaussian to. The standard deviations are 0.01, 1 and 100, and two correlate at 0.99.
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'acceptance':'two-coin','target':{'type':'hidden','target':{'type':'gaussian','covariance':[[1e-4,0,0],[0,1,99],[0,99,1e4]]}}}");
        Expect.Moments(result, "x[1]", 0, 0.01);
        Expect.Moments(result, "x[3]", 0, 100);

        // With the exact covariance the ESS is about 80,000·0.747/12.
        Assert.All(result.Summary.Variables, variable => Assert.True(variable.EssBulk > 3500, $"{variable}"));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(50)]
    public void Warm_up_does_not_spoil_a_covariance_that_is_right(int dimension)
    {
        // Noise taken for structure would narrow some direction. The exact ESS is about 80,000·1.3/(4d) for each variable.
        var result = Lab.Run<SampleResult>($"{{'kind':'sample','seed':1,'target':{{'type':'gaussian','dimension':{dimension}}}}}");
        Expect.Relative(80_000 * 1.3 / (4 * dimension), result.Summary.Variables.Average(variable => variable.EssBulk), 0.1);
        Assert.All(result.Chains, chain => Expect.Relative(2.39, chain.Scale, 0.1));
    }

    [Fact]
    public void Chains_that_find_different_modes_are_not_called_converged()
    {
        var result = Lab.Run(
            new SampleExperiment { Seed = 1, Chains = 8, Iterations = 2000, Target = new LambdaTarget(["x"], x => -Math.Pow(Math.Abs(x[0]) - 30, 2) / 2) });
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
        Expect.Warns(result, "R-hat is above");
    }

    [Fact]
    public void The_banana_has_its_moments()
    {
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'banana','sd':2,'curvature':0.2},'proposal':'barker-proposal','iterations':100000}");
        Expect.Moments(result, "x[1]", 0, 2);
        Expect.Moments(result, "x[2]", 0, Math.Sqrt(1 + (2 * 0.04 * 16)));
    }

    [Fact]
    public void A_given_scale_and_covariance_are_used_as_they_are()
    {
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'gaussian','dimension':50},'acceptance':'barker','scale':2,'covariance':'identity','thin':20,'iterations':50000}");
        Assert.Equal(2500, result.Draws.Length);
        Expect.Near(0.227467, result.AcceptanceRate, Math.Sqrt(2 * 0.227 * 0.773 / 200_000));
    }

    [Fact]
    public void A_stopping_rule_runs_until_the_precision_is_reached_or_capped()
    {
        const string Config = "{'kind':'sample','seed':1,'target':{'type':'gaussian','dimension':5},'iterations':1000,'stop':{'precision':0.05}}";
        var reached = Lab.Run<SampleResult>(Config);
        Assert.Equal(8605, reached.Summary.RequiredEss, 0.5);
        Assert.InRange(reached.Summary.MultivariateEss, 8605, 1.4 * 8605);

        var capped = Lab.Run<SampleResult>(Config, new() { Overrides = ["stop.maxIterations=3000"] });
        Assert.Equal(3000, capped.Iterations);
        Expect.Warns(capped, "Stopped at the cap");
    }

    [Fact]
    public void Draws_that_do_not_fit_are_thinned_but_still_averaged()
    {
        using var scratch = new Scratch();
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':'gaussian','chains':1,'iterations':2200000}",
            new() { OutputFolder = scratch.Root });
        var all = File.ReadLines(scratch["draws.csv"]).Skip(1)
            .Select(line => double.Parse(line.AsSpan(line.LastIndexOf(',') + 1), System.Globalization.CultureInfo.InvariantCulture)).ToArray();
        Assert.Equal((2_200_000, 2), (all.Length, result.Draws.Stride));
        Assert.True(all.Where((_, i) => i % 2 == 0).SequenceEqual(result.Draws.Of("x[1]")));
        Assert.Equal(all.Average(), result.Summary["x[1]"].Mean, 1e-12);
        Assert.Contains(result.Notes, note => note.Contains("one in 2", StringComparison.Ordinal));
    }
}
