using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Poise.Tests.Scaling;

public sealed class AnalyzerTests
{
    [Fact]
    public void The_limit_matches_the_reference_for_every_exponent() => Assert.All(Lab.Rows(Repository.Shared("reference/optimal-scaling.csv")), row =>
    {
        var g = Function(row);
        var optimum = new ScalingAnalyzer(g).Optimum();
        Assert.Equal(row.Number("scale"), optimum.Scale, 1e-6);
        Assert.Equal(row.Number("acceptance_rate"), optimum.AcceptanceRate, 1e-6);
        Assert.Equal(row.Number("speed"), optimum.Speed, 1e-6);
        Assert.Equal(row.Number("rate_langevin"), new ScalingAnalyzer(g, ScalingLaw.Langevin).Optimum().AcceptanceRate, 1e-6);
        Assert.Equal(row.Number("rate_hamiltonian"), new ScalingAnalyzer(g, ScalingLaw.Hamiltonian).Optimum().AcceptanceRate, 1e-6);
    });

    [Fact]
    public void Finite_dimensions_match_the_reference() => Assert.All(Lab.Rows(Repository.Shared("reference/finite-dimension.csv")), row =>
    {
        var optimum = new ScalingAnalyzer(Function(row)).Optimum((int)row.Number("dimension"));
        Assert.Equal(row.Number("scale"), optimum.Scale, 1e-5);
        Assert.Equal(row.Number("acceptance_rate"), optimum.AcceptanceRate, 1e-5);
        Assert.Equal(row.Number("esjd"), optimum.Speed, 1e-5);
    });

    [Fact]
    public void Table_1_is_the_papers_with_its_misprints_corrected()
    {
        // Agrawal et al., Table 1; h = 5 and the Monte Carlo entries are replaced by their exact values.
        var optima = Lab.RunConfig<ScalingResult>("paper/table1").Optima;
        Assert.Equal([0.234, 0.189, 0.158, 0.091, 0.231, 0.224, 0.198, 0.159], optima.Select(optimum => Math.Round(optimum.Point.AcceptanceRate, 3)));
        Assert.Equal([2.38, 2.43, 2.46, 2.54, 2.38, 2.39, 2.42, 2.46], optima.Select(optimum => Math.Round(optimum.Point.Scale, 2)));
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(5)]
    [InlineData(300)]
    public void Bedard_has_its_closed_form(double h)
    {
        var analyzer = new ScalingAnalyzer(Lab.Plugin<IAcceptanceFunction>($"{{'type':'bedard','h':{Lab.Text(h)}}}"));
        Assert.All(
            [0.01, 1, 2.5, 9],
            (double scale) => Expect.Relative(2 * Phi(-Math.Sqrt(h + (scale * scale)) / 2), analyzer.At(scale).AcceptanceRate, 1e-9));
    }

    [Theory]
    [InlineData(0.003)]
    [InlineData(0.7)]
    [InlineData(1.000001)]
    [InlineData(3.3)]
    public void Kinks_away_from_one_cost_no_accuracy(double kink)
    {
        // g = min(1, z, √z·e^(−kink/2)) is an exponential in b on each of three pieces, so its rate is a sum of normal integrals.
        double Rate(double scale) =>
            (2 * Phi((-kink - (scale * scale / 2)) / scale)) + (Math.Exp((-kink / 2) - (scale * scale / 8)) * ((2 * Phi(kink / scale)) - 1));
        var best = Brent.FindRoot(l => Differentiate.FirstDerivative(x => x * x * Rate(x), l), 1, 5, 1e-9);
        var optimum = new ScalingAnalyzer(new FunctionOf(b => Math.Exp(Math.Min(Math.Min(0, b), (b - kink) / 2)))).Optimum();
        Assert.Equal(best, optimum.Scale, 1e-6);
        Assert.Equal(Rate(optimum.Scale), optimum.AcceptanceRate, 1e-10);
    }

    [Theory]
    [InlineData("{'type':'normal','scale':0.01,'location':500}", 1e4)]
    [InlineData("'logistic'", 1.0 / 3)]
    [InlineData("{'type':'student-t','df':1}", 2.0 / 4)]
    [InlineData("{'type':'student-t','df':7}", 8.0 / 10)]
    [InlineData("{'type':'normal-mixture','means':[-30,40],'sds':[0.5,2],'weights':[1,3]}", (0.25 / 0.25) + (0.75 / 4))]
    public void A_product_target_has_its_information_and_scale(string component, double information)
    {
        var result = Lab.Run<ScalingResult>($"{{'kind':'scaling','acceptance':'metropolis','target':{{'type':'product','component':{component}}}}}");
        Expect.Relative(information, result.Information!.Value, 1e-8);
        Expect.Relative(2.3812025 / Math.Sqrt(information), result.Optima[0].Point.Scale, 1e-7);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void An_invalid_function_is_refused_with_its_z()
    {
        static string Refusal(Func<double, double> g) =>
            Assert.Throws<InputException>(
                () => Lab.Run(new SampleExperiment { Target = "gaussian", Acceptance = PluginChoice.Of(new FunctionOf(g)) })).Message;
        Expect.Mentions(Refusal(b => Math.Exp(b / 2)), "$.acceptance", "outside [0, 1]", "z = 2.71828");
        Expect.Mentions(Refusal(b => Math.Exp(Math.Min(0, 2 * b))), "g(z) = z·g(1/z) fails", "z = 0.367879");
        Expect.Mentions(Refusal(b => Math.Exp(b) / (1 + Math.Exp(b))), "NaN", "z overflows");
    }

    private static double Phi(double x) => Normal.CDF(0, 1, x);

    private static IAcceptanceFunction Function(Dictionary<string, string> row) =>
        Lab.Plugin<IAcceptanceFunction>(
            $"{{'type':'{row["acceptance"]}'{(row["options"].Split('=') is [var option, var value] ? $",'{option}':{value}" : "")}}}");
}
