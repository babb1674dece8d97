using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Poise.Tests.Regressions;

public sealed class RegressionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void Kidiq_matches_posteriordb()
    {
        var result =
            Lab.Run<SampleResult>(Config("linear", Repository.Shared("data/kidiq.csv"), "kid_score ~ mom_hs * mom_iq"));
        Assert.Equal(["(Intercept)", "mom_hs", "mom_iq", "mom_hs:mom_iq", "sigma"], result.Draws.Variables);
        Assert.All(
            Lab.Rows(Repository.Shared("reference/posteriordb.csv")).Take(5),
            (row, i) => Expect.Moments(
                result, result.Draws.Variables[i], row.Number("mean"), row.Number("sd"), referenceEss: 10_000));
    }

    [Theory]
    [InlineData(1, "random-walk", 5e6)]
    [InlineData(3e-7, "random-walk", 1e10)]
    [InlineData(3e-7, "hamiltonian", 1e10)]
    public void An_ill_conditioned_design_matches_the_closed_form(double gap, string proposal, double leastCondition)
    {
        // A calendar year, a rate, and a near copy of the year.
        const int Rows = 60, Columns = 4;
        var random = new RandomSource(1);
        var x = Matrix<double>.Build.DenseOfRowArrays(
            Enumerable.Range(1961, Rows)
                .Select(year => new[] { 1, year, 1e-3 * random.NextUniform(), year + (gap * random.NextNormal()) }));
        var y = x * Vector<double>.Build.Dense([-900, 0.3, 2000, 0.2]) + Vector<double>.Build.Dense(
            Rows, _ => random.NextNormal());
        Assert.True(x.ConditionNumber() > leastCondition, $"{x.ConditionNumber()}");
        var file = Table("one,year,rate,copy,y", x.EnumerateRows().Select((row, i) => row.Append(y[i])));
        var result = Lab.Run<SampleResult>(
            Config("linear", file, "y ~ year + rate + copy", "'sigmaPrior':'flat'"),
            new() { Overrides = [$"proposal={proposal}"] });

        // Under flat priors the coefficients are Student's t about least squares, with n − p − 1 degrees of freedom.
        const double Degrees = Rows - Columns - 1;
        var qr = x.QR();
        var (estimate, inverse) = (qr.Solve(y), qr.R.Inverse());
        var meanVariance = Math.Pow((y - (x * estimate)).L2Norm(), 2) / (Degrees - 2);
        Assert.All(estimate, (mean, j) => Expect.Moments(
            result, result.Draws.Variables[j], mean, Math.Sqrt(meanVariance) * inverse.Row(j).L2Norm()));
        Expect.Mean(result, draw => draw[^1] * draw[^1], meanVariance);
    }

    [Fact]
    public void A_Poisson_rate_with_an_offset_has_its_gamma_posterior()
    {
        // Under a flat prior each group's rate is Gamma(total count, total exposure).
        var file = _scratch.Write("counts.csv", "n,years,g\n3,2,a\n5,4.5,a\n0,1,a\n900,10,b\n1100,12,b\n");
        var result = Lab.Run<SampleResult>(Config("poisson", file, "n ~ g - 1 + offset(log(years))"));
        static double Trigamma(double shape) => Differentiate.FirstDerivative(SpecialFunctions.DiGamma, shape);
        Expect.Moments(result, "ga", SpecialFunctions.DiGamma(8) - Math.Log(7.5), Math.Sqrt(Trigamma(8)));
        Expect.Moments(result, "gb", SpecialFunctions.DiGamma(2000) - Math.Log(22), Math.Sqrt(Trigamma(2000)));
    }

    [Theory]
    [InlineData("logistic", 5, 0.5, 5, 1)]
    [InlineData("logistic", 2001, 0.01, 2001, 1)]
    [InlineData("logistic", 2001, 400, 2001, 1)]
    [InlineData("logistic", 2001, 400, 1500, 3)]
    [InlineData("logistic", 4001, 1, 2500, 40)]
    [InlineData("poisson", 37, 0.5, 37, 1)]
    [InlineData("poisson", 2001, 2, 2001, 1)]
    [InlineData("poisson", 4001, 1, 2500, 40)]
    public void The_likelihood_kernel_equals_a_plain_sum(string family, int rows, double size, int distinct, int levels)
    {
        var random = new RandomSource(1);
        double[] Row(int i) =>
            [i % (family == "logistic" ? 2 : 5), random.NextNormal(), random.NextNormal(), size * random.NextNormal()
                / 1000, i / 7 % levels];
        var kinds = Enumerable.Range(0, distinct).Select(Row).ToList();
        var data = Enumerable.Range(0, rows).Select(i => kinds[i % distinct]).ToList();
        var formula = levels == 1 ? "y~a+b+offset(o)" : "y~a+b+offset(o)+b:factor(g)";
        var target = Lab.Plugin<IGradientTarget>(
            $"{{'type':'{family}-regression','data':'{Lab.Json(Table("y,a,b,o,g", data))}','formula':'{formula}',"
            + "'priorSd':{'(Intercept)':2,'a':3},'priorMean':{'a':1}}");
        double[] beta =
            [0.3 * size, -size, 0.7 * size, .. Enumerable.Range(1, levels - 1).Select(level => 0.01 * level)];
        var gradient = new double[beta.Length];
        double Eta(double[] row) => beta[0] + (beta[1] * row[1]) + ((beta[2] + (0.01 * row[4])) * row[2]) + row[3];
        double Cumulant(double eta) => family == "logistic"
            ? Math.Max(eta, 0) + Math.Log(1 + Math.Exp(-Math.Abs(eta)))
            : Math.Exp(eta);
        double Residual(double[] row) =>
            row[0] - (family == "logistic" ? 1 / (1 + Math.Exp(-Eta(row))) : Math.Exp(Eta(row)));

        Expect.Relative(
            data.Sum(row => (row[0] * Eta(row)) - Cumulant(Eta(row))) - (beta[0] * beta[0] / 8)
                - (Math.Pow(beta[1] - 1, 2) / 18),
            target.LogDensity(beta),
            1e-12);
        Assert.Equal(target.LogDensity(beta), target.LogDensity(beta, gradient));
        Expect.Relative(data.Sum(row => Residual(row) * row[1]) - ((beta[1] - 1) / 9), gradient[1], 1e-11);
        Expect.Relative(
            data.Where(row => row[4] == levels - 1).Sum(row => Residual(row) * row[2]), gradient[^1], 1e-11);
    }

    [Fact]
    public void A_wide_factor_is_fitted_to_its_levels_means()
    {
        const int Levels = 500, Each = 40;
        static int Successes(int level) => 5 + (level % 30);
        var rows = Enumerable.Range(0, Levels * Each)
            .Select(i => new double[] { i / Levels < Successes(i % Levels) ? 1 : 0, i % Levels });
        var file = Table("y,g", rows);
        var (logistic, linear) =
            (Prepared.Of("logistic", file, "y ~ 0 + factor(g)"), Prepared.Of("linear", file, "y ~ 0 + factor(g)"));
        Assert.All(Enumerable.Range(0, Levels), level =>
        {
            Assert.Equal(
                Math.Log(Successes(level) / (double)(Each - Successes(level))), logistic[$"factor(g){level}"], 1e-3);
            Assert.Equal(Successes(level) / (double)Each, linear[$"factor(g){level}"], 1e-10);
        });
        Assert.Empty(logistic.Warnings.Concat(linear.Warnings));
    }

    [Theory]
    [InlineData("0", "1", "", "y = 1")]
    [InlineData("False", "TRUE", "", "y = TRUE")]
    [InlineData("alive", "dead", "", "y = dead")]
    [InlineData("b", "a", "'success':'a'", "y = a")]
    [InlineData("1", "2", "", "y = 2")]
    public void A_binary_response_says_what_counts_as_success(
        string failure, string success, string option, string note)
    {
        var file = _scratch.Write(
            "y.csv",
            $"y,x\n{string.Concat(Enumerable.Range(0, 40).Select(i => $"{(i % 4 == 0 ? failure : success)},1\n"))}");
        var result = Lab.Run<SampleResult>(Config("logistic", file, "y ~ 1", option));
        Assert.Contains($"{note} counts as success.", result.Notes);
        Expect.Near(
            SpecialFunctions.DiGamma(30) - SpecialFunctions.DiGamma(10),
            result.Summary.Variables[0].Mean,
            result.Summary.Variables[0].McseMean);
    }

    [Theory]
    [InlineData("linear", "y ~ x + twice", "", "twice is a linear combination of x", "Remove a term")]
    [InlineData("logistic", "split ~ x", "", "separated: (Intercept), x", "Give \"priorSd\" a number")]
    [InlineData("logistic", "part ~ g", "", "separated: gb", "priorSd")]
    [InlineData("poisson", "part ~ g", "", "separated: gb", "priorSd")]
    [InlineData("linear", "y ~ same", "", "same has only the level \"k\"", "Leave it out")]
    [InlineData("poisson", "y ~ x", "", "line 3: y is -2", "whole number")]
    [InlineData("logistic", "x ~ y", "", "line 3: x is 2", "two values")]
    [InlineData("linear", "twice ~ x", "", "fits the response exactly", "Remove")]
    [InlineData("linear", "y ~ x", "'priorSd':{'z':1}", "$.target.priorSd", "no parameter \"z\"")]
    [InlineData("logistic", "g ~ y", "'success':'c'", "$.target.success", "Choose \"a\" or \"b\"")]
    public void A_model_without_a_posterior_says_what_to_change(
        string family, string formula, string option, string cause, string fix) =>
        Expect.Mentions(Lab.Refusal(Config(family, Awkward(), formula, option)), cause, fix);

    [Fact]
    public void A_proper_prior_mends_collinearity_and_separation()
    {
        var result = Lab.Run<SampleResult>(
            Config(
                "logistic",
                Awkward(),
                "split ~ x * twice",
                "'priorSd':{'(Intercept)':5,'x':2,'x:twice':0.1,'twice':2}"));
        Expect.Warns(result, "collinear", "Only the prior");
        Assert.All(result.Summary.Variables, variable => Assert.True(variable.Rhat < 1.01));
        Assert.InRange(result.Summary["x:twice"].StandardDeviation, 0.05, 0.11);
    }

    [Fact]
    public void Levels_that_differ_only_in_case_are_warned_of() =>
        Expect.Warns(
            Lab.Run<SampleResult>(
                Config("poisson", _scratch.Write("typo.csv", "n,sex\n3,male\n4,Male\n5,female\n"), "n ~ sex")),
            "\"male\" and \"Male\"");

    public void Dispose() => _scratch.Dispose();

    private static string Config(string family, string file, string formula, string option = "") =>
        Prepared.Config(family, file, formula, option);

    private string Awkward() =>
        _scratch.Write(
            "awkward.csv",
            "y,x,twice,split,part,g,same\n1,1,2,0,0,a,k\n-2,2,4,0,1,a,k\n5,3,6,0,1,a,k\n"
            + "3,4,8,1,0,b,k\n8,5,10,1,0,b,k\n4,6,12,1,0,b,k\n");

    private string Table(string header, IEnumerable<IEnumerable<double>> rows) =>
        _scratch.Write(
            "data.csv", string.Join('\n', rows.Select(row => string.Join(',', row.Select(Lab.Text))).Prepend(header)));
}
