using System.Globalization;

namespace Poise.Tests.Regressions;

/// <summary>
/// The target "regression" on its defaults, against rstanarm 2.21.3 on its own (seed 1, 4 × 1,000 draws). A line of a
/// reference has a variable, its mean and standard deviation, and the Monte Carlo errors of those two.
/// </summary>
public sealed class RstanarmTests
{
    [Fact]
    public void Sleepstudy_has_correlated_slopes() => Agrees("sleepstudy", "Reaction ~ Days + (Days | Subject)", "", """
        (Intercept); 251.675; 6.6233; 0.15; 0.11
        Days; 10.4734; 1.7578; 0.05; 0.029
        sigma; 25.9249; 1.5532; 0.026; 0.023
        sd((Intercept)|Subject); 23.7114; 6.2201; 0.14; 0.11
        sd(Days|Subject); 6.82652; 1.5661; 0.04; 0.027
        cor((Intercept),Days|Subject); 0.0924316; 0.30259; 0.0099; 0.0051
        (Intercept)|Subject[308]; 1.60064; 13.278; 0.26; 0.19
        Days|Subject[308]; 9.31119; 2.8796; 0.063; 0.04
        Days|Subject[372]; 1.48179; 2.7445; 0.059; 0.037
        """);

    [Fact]
    public void Cbpp_has_binomial_counts() =>
        Agrees("cbpp", "cbind(incidence, size - incidence) ~ factor(period) + (1 | herd)", "'family':'binomial'", """
        (Intercept); -1.39528; 0.25371; 0.006; 0.0044
        factor(period)2; -0.994138; 0.30061; 0.0041; 0.0045
        factor(period)3; -1.1372; 0.32326; 0.0048; 0.005
        factor(period)4; -1.61512; 0.43905; 0.0065; 0.0077
        sd((Intercept)|herd); 0.718773; 0.21219; 0.0056; 0.0052
        (Intercept)|herd[1]; 0.571625; 0.40752; 0.0069; 0.006
        (Intercept)|herd[15]; -0.614426; 0.45912; 0.0079; 0.0069
        """);

    [Fact]
    public void Penicillin_has_crossed_groups() =>
        Agrees("Penicillin", "diameter ~ 1 + (1 | plate) + (1 | sample)", "", """
        (Intercept); 22.9619; 0.73078; 0.028; 0.018
        sigma; 0.561974; 0.037344; 0.00082; 0.00058
        sd((Intercept)|plate); 0.861982; 0.13935; 0.0052; 0.0029
        sd((Intercept)|sample); 1.73429; 0.45034; 0.014; 0.01
        (Intercept)|plate[a]; 0.802938; 0.28275; 0.0085; 0.0048
        (Intercept)|sample[F]; -2.98672; 0.71295; 0.026; 0.019
        """);

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void Grouseticks_has_nested_groups() => Agrees(
        "grouseticks",
        "TICKS ~ factor(YEAR) + cHEIGHT + (1 | BROOD) + (1 | INDEX) + (1 | LOCATION)",
        "'family':'poisson'",
        """
        (Intercept); 0.358367; 0.20201; 0.0048; 0.0033
        factor(YEAR)96; 1.17911; 0.24715; 0.0057; 0.004
        factor(YEAR)97; -0.983808; 0.27003; 0.006; 0.0038
        cHEIGHT; -0.0239373; 0.0035396; 7e-05; 6.1e-05
        sd((Intercept)|INDEX); 0.549568; 0.050274; 0.0013; 0.00072
        sd((Intercept)|BROOD); 0.80941; 0.13214; 0.0055; 0.002
        sd((Intercept)|LOCATION); 0.484433; 0.23752; 0.014; 0.005
        (Intercept)|INDEX[1]; -0.173301; 0.52557; 0.0065; 0.01
        (Intercept)|LOCATION[63]; 0.126234; 0.42881; 0.0073; 0.0098
        """);

    [Fact]
    public void Quine_is_negative_binomial() =>
        Agrees("quine", "Days ~ Eth + Sex + Age + Lrn", "'family':'negative-binomial'", """
        (Intercept); 2.92021; 0.24004; 0.0046; 0.0044
        EthN; -0.572117; 0.1628; 0.0028; 0.003
        SexM; 0.0850079; 0.171; 0.0027; 0.0029
        AgeF1; -0.452037; 0.24477; 0.0046; 0.0038
        AgeF3; 0.347708; 0.25594; 0.0047; 0.0042
        LrnSL; 0.282277; 0.19629; 0.0033; 0.0031
        shape; 1.21468; 0.15291; 0.0023; 0.0024
        """);

    [Fact]
    public void Ozone_is_gamma_with_a_log_link() => Agrees("airquality", "Ozone ~ Temp + Wind", "'family':'gamma'", """
        (Intercept); 0.290719; 0.55708; 0.01; 0.0088
        Temp; 0.0494693; 0.0059281; 0.00011; 8.7e-05
        Wind; -0.0594809; 0.014859; 0.00026; 0.00021
        shape; 3.58703; 0.45034; 0.0072; 0.0075
        """);

    [Fact]
    public void Mtcars_has_a_polynomial() => Agrees("mtcars", "mpg ~ poly(hp, 2) + scale(wt)", "", """
        (Intercept); 20.0756; 0.45424; 0.0085; 0.0085
        poly(hp, 2)1; -15.2145; 3.5767; 0.079; 0.058
        poly(hp, 2)2; 6.92059; 2.9369; 0.06; 0.048
        scale(wt); -2.94778; 0.69589; 0.016; 0.012
        sigma; 2.48184; 0.35153; 0.0071; 0.0068
        """);

    // Without the holders' age and car, the claims scatter far more than Poisson counts.
    [Fact]
    public void Insurance_has_an_offset() =>
        Agrees("Insurance", "Claims ~ factor(District) + offset(log(Holders))", "'family':'poisson'", """
        (Intercept); -2.03326; 0.026182; 0.00044; 0.00038
        factor(District)2; 0.0232968; 0.041556; 0.00073; 0.00062
        factor(District)4; 0.220752; 0.06139; 0.0011; 0.00095
        """, warning: "The counts vary more");

    // rstanarm has no such family. This is rstan 2.21 on the same model and priors, with 4 × 5,000 draws.
    [Fact]
    public void Hill_races_are_Student_t() => Agrees("hills", "time ~ dist + climb", "'family':'student-t'", """
        (Intercept); -8.433611; 1.961214; 0.013; 0.017
        dist; 6.572173; 0.2658031; 0.0026; 0.0033
        climb; 0.0070886; 0.001197504; 1.2e-05; 1.4e-05
        sigma; 4.575253; 1.182181; 0.011; 0.011
        nu; 2.003114; 0.815587; 0.0075; 0.014
        """);

    private static void Agrees(
        string data, string formula, string options, string reference, string warning = "Dropped")
    {
        var result = Lab.Run<SampleResult>(Prepared.Config("", RData.Csv(data), formula, options));
        Assert.All(result.Warnings, text => Assert.StartsWith(warning, text));
        Assert.All(result.Summary.Variables, variable => Assert.True(variable.Rhat < 1.01, $"{variable}"));
        Assert.All(reference.Split('\n').Select(line => line.Split("; ")), cells =>
        {
            var summary = result.Summary[cells[0]];
            var (mean, deviation, meanError, deviationError) = (Number(1), Number(2), Number(3), Number(4));
            double Number(int cell) => double.Parse(cells[cell], CultureInfo.InvariantCulture);
            Expect.Near(mean, summary.Mean, double.Hypot(summary.McseMean, meanError), $"mean of {cells[0]}");

            var squares = result.Draws.Of(cells[0]).Select(draw => Math.Pow(draw - summary.Mean, 2));
            double[] batches = [.. squares.Chunk(50).Select(batch => batch.Average())];
            var varianceError =
                MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(batches) / Math.Sqrt(batches.Length);
            var error = double.Hypot(varianceError / (2 * deviation), deviationError);
            Expect.Near(deviation, summary.StandardDeviation, error, $"sd of {cells[0]}");
        });
    }
}
