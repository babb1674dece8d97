using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Poise.Tests.Regressions;

public sealed class RegressionTargetTests : IDisposable
{
    private const string Binomial = "'family':'binomial',";

    private readonly Scratch _scratch = new();

    [Fact]
    public void Doses_match_glm_under_wide_priors_however_the_counts_are_written()
    {
        var file = Repository.Shared("cases/doses.csv");
        var counts = Prepared.Of("", file, "cbind(s, f) ~ dose", $"{Binomial}'priorSd':100");
        Assert.Equal([-3.03, 0.91], Values(counts, new double[2]).Select(value => Math.Round(value, 2)));

        var trials = File.ReadLines(file).Skip(1).Select(line => line.Split(',')).SelectMany(
            cells => Enumerable.Range(0, 20),
            (cells, i) => $"{cells[0]},{(i < int.Parse(cells[1], CultureInfo.InvariantCulture) ? "yes" : "no")}");
        Prepared[] others =
        [
            Prepared.Of("", file, "prop ~ dose", $"{Binomial}'priorSd':100,'weights':'n'"),
            Prepared.Of(
                "",
                _scratch.Write("long.csv", $"dose,y\n{string.Join('\n', trials)}"),
                "y ~ dose",
                $"{Binomial}'priorSd':100"),
        ];
        static double Rise(Prepared fit) => LogDensityAt(fit, [-2, 0.5]) - LogDensityAt(fit, [-4, 1]);
        Assert.All(others, other => Assert.Equal(Rise(counts), Rise(other), 1e-8));
    }

    [Fact]
    public void A_weight_counts_a_row_that_many_times()
    {
        const string Priors = "'priorSd':'flat','priorScale':2,";
        var weighted =
            Prepared.Of("", _scratch.Write("w.csv", "y,n\n1,3\n2,1\n9,0\n4,2\n"), "y ~ 1", $"{Priors}'weights':'n'");
        var repeated = Prepared.Of("", _scratch.Write("r.csv", "y\n1\n4\n1\n2\n1\n4\n"), "y ~ 1", Priors);
        static double Rise(Prepared fit) => LogDensityAt(fit, [2, 1]) - LogDensityAt(fit, [1, 3]);
        Assert.Equal(Rise(repeated), Rise(weighted), 1e-9);
        Expect.Mentions(weighted.Notes, "1 row with a weight of 0", "6 in all");
    }

    // The density of the reported variables is that of the coordinates over the Jacobian, taken here by differences.
    [Theory]
    [InlineData("y ~ x + (x + z | g)")]
    [InlineData("y ~ x + (x || g/h)")]
    [InlineData("y ~ z + factor(wide) + (1 | g) + (0 + x | h) + offset(x)")]
    public void The_posterior_is_the_documented_one_in_any_coordinates(string formula)
    {
        var fit = Prepared.Of("", Simulated(), formula, "'priorSd':'flat','priorScale':1.5");
        var target = (IConstrainedTarget)fit.Target;
        var (random, rows) = (new RandomSource(2), Lab.Rows(Simulated()));
        double Gap()
        {
            var point = new double[target.Parameters.Count];
            random.FillNormal(point);
            var (values, back) = (Values(fit, point), new double[point.Length]);
            target.Unconstrain(values, back);
            Assert.Equal(point, back, (a, b) => Math.Abs(a - b) < 1e-6);

            var named = target.ConstrainedNames.Zip(values).ToDictionary();
            var (predictor, likelihoods) = (((IPredictiveTarget)target).Predictor(), new double[rows.Count]);
            predictor.LogLikelihoods(values, likelihoods);
            double[] plain =
                [.. rows.Select(row => Normal.PDFLn(Mean(row, named, formula), named["sigma"], row.Number("y")))];
            Assert.Equal(plain, likelihoods, (a, b) => Math.Abs(a - b) < 1e-9 * (1 + Math.Abs(a)));
            return LogDensityAt(fit, values) - plain.Sum() - LogPrior(named, scale: 1.5);
        }

        Assert.Equal(Gap(), Gap(), 1e-4);
    }

    [Theory]
    [InlineData("y ~ x + (1 | one)", "", "only one group", "Leave it out")]
    [InlineData("wide ~ (1 | wide)", "", "exactly within its groups", "one row for each")]
    [InlineData("y ~ (1 | g) + (x | g)", "", "two parameters", "(0 + x | g)")]
    [InlineData("y ~ x", "'family':'gamma'", "line ", "above 0")]
    [InlineData("y ~ x", "'family':'negative-binomial'", "line 2", "whole number")]
    [InlineData("I(wide/20) ~ x", Binomial, "line 3", "\"weights\"")]
    [InlineData("I(wide/20) ~ x", Binomial + "'weights':'one'", "line 3", "no whole number")]
    [InlineData("cbind(wide, one) ~ x", "", "several columns", "\"binomial\"")]
    [InlineData("y ~ x", "'weights':'z'", "z is -", "0 or more")]
    [InlineData("y ~ x", "'success':'a'", "$.target.success", "\"binomial\"")]
    [InlineData("y ~ x", "'priorScale':{'shape':1}", "$.target.priorScale", "sigma")]
    public void A_mistake_says_what_to_change(string formula, string options, string cause, string fix) =>
        Expect.Mentions(Lab.Refusal(Prepared.Config("", Simulated(), formula, options)), cause, fix);

    [Theory]
    [InlineData("air", "Ozone ~ Temp + Wind", "'priorSd':{'Temp':0.05}", "overwhelms the data for Temp")]
    [InlineData("lake-huron", "y ~ 1", "'priorSd':0.1,'priorMean':0", "overwhelms the data for (Intercept)")]
    [InlineData("lake-huron", "y ~ 1", "'family':'gamma'", "target.priorScale.shape=")]
    [InlineData("air", "I(Wind + 1000*Month) ~ (1 | Month)", "", "target.priorScale.Month=")]
    [InlineData("total-row", "mpg ~ wt", "", "line 34")]
    [InlineData("total-row", "mpg ~ wt", "'family':'student-t'", "line 34")]
    [InlineData("total-row", "hp ~ wt", "'family':'negative-binomial'", "line 34")]
    [InlineData("total-row", "mpg ~ wt", "'family':'gamma','priorScale':50", "line 34")]
    [InlineData("dates", "sales ~ date", "", "as.Date(date)")]
    public void The_checks_apply_here_too(string data, string formula, string options, string warning) =>
        Prepared.Of("", Repository.Shared($"cases/{data}.csv"), formula, options).Warns(warning);

    [Theory]
    [InlineData("gaussian", "Dyestuff", "Yield ~ (1 | Batch)")]
    [InlineData("gaussian", "Dyestuff2", "Yield ~ (1 | Batch)")]
    [InlineData("gaussian", "Pastes", "strength ~ (1 | batch/cask)")]
    [InlineData("gaussian", "chickwts", "weight ~ 0 + feed")]
    [InlineData("student-t", "stackloss", "stack.loss ~ .")]
    [InlineData("binomial", "esoph", "cbind(ncases, ncontrols) ~ tobgp + alcgp + (1 | agegp)")]
    [InlineData("poisson", "epil", "y ~ lbase * trt + lage + V4 + (1 | subject)")]
    [InlineData("poisson", "grouseticks", "TICKS ~ factor(YEAR) + cHEIGHT + (1 | BROOD) + (1 | INDEX)")]
    [InlineData("negative-binomial", "epil", "y ~ lbase * trt + lage + V4")]
    [InlineData("gamma", "cars", "dist ~ log(speed)")]
    public void No_ordinary_data_set_is_warned_of(string family, string data, string formula) =>
        Assert.Empty(Prepared.Of("", RData.Csv(data), formula, $"'family':'{family}'").Warnings);

    [Fact]
    public void The_default_priors_are_told_as_rstanarm_tells_them() => Expect.Mentions(
        Prepared.Of("", RData.Csv("sleepstudy"), "Reaction ~ Days + (Days | Subject)").Notes,
        "normal(299, 141) for (Intercept) at the predictors' means; normal(0, 48.9) for Days",
        "exponential with mean 56.3 for sigma",
        "LKJ(1)",
        "18 of Subject");

    // y is 11, 13, 18 and y - z is 10, 11, 15, with mean 12 and variance 7; x has an sd of 2.
    [Theory]
    [InlineData("y ~ x + offset(z)", "normal(12, 6.61) for (Intercept)", "normal(0, 3.31) for x")]
    [InlineData("y ~ 0 + x + offset(z)", "normal(0, 15.4) for x", "mean 2.65 for sigma")]
    public void The_default_priors_allow_for_an_offset_and_no_intercept(string formula, string first, string second) =>
        Expect.Mentions(
            Prepared.Of("", _scratch.Write("o.csv", "y,x,z\n11,1,1\n13,3,2\n18,5,3\n"), formula).Notes, first, second);

    public void Dispose() => _scratch.Dispose();

    private static double[] Values(Prepared fit, double[] point)
    {
        var values = new double[point.Length];
        ((IConstrainedTarget)fit.Target).Constrain(point, values);
        return values;
    }

    private static double LogDensityAt(Prepared fit, double[] values)
    {
        const double Step = 1e-5;
        var point = new double[values.Length];
        ((IConstrainedTarget)fit.Target).Unconstrain(values, point);
        double[] Moved(int j, double by) => Values(fit, [.. point.Select((x, i) => i == j ? x + by : x)]);
        var jacobian = Matrix<double>.Build.DenseOfColumns(
            point.Select((_, j) => Moved(j, Step).Zip(Moved(j, -Step), (up, down) => (up - down) / (2 * Step))));
        return ((IDensityTarget)fit.Target).LogDensity(point) - jacobian.LU().U.Diagonal()
            .Sum(pivot => Math.Log(Math.Abs(pivot)));
    }

    private static double Mean(Dictionary<string, string> row, Dictionary<string, double> values, string formula)
    {
        (string Name, double Value)[] columns =
            [("(Intercept)", 1), ("x", row.Number("x")), ("z", row.Number("z")), ($"factor(wide){row["wide"]}", 1)];
        string[] groups = ["", $"|g[{row["g"]}]", $"|h[{row["h"]}]", $"|h:g[{row["h"]}:{row["g"]}]"];
        return groups.Sum(group => columns.Sum(column => column.Value * values.GetValueOrDefault(column.Name + group)))
            + (formula.Contains("offset", StringComparison.Ordinal) ? row.Number("x") : 0);
    }

    // Up to a constant. Flat shares of Σsd² = K·size² have the density Πsd / size^(2K − 1) in the sds.
    private static double LogPrior(Dictionary<string, double> values, double scale)
    {
        var (sigma, total) = (values["sigma"], -values["sigma"] / scale);
        foreach (var term in values.Keys.Where(name => name.StartsWith("sd(", StringComparison.Ordinal)).GroupBy(
            name => name.Split('|')[1][..^1]))
        {
            string[] effects = [.. term.Select(name => name[3..].Split('|')[0])];
            double[] sds = [.. term.Select(name => values[name])];
            double Correlation(int i, int j) =>
                i == j
                    ? 1
                    : values.GetValueOrDefault($"cor({effects[Math.Min(i, j)]},{effects[Math.Max(i, j)]}|{term.Key})");
            var size = sds.RootMeanSquare();
            total += sds.Length > 1 && Correlation(0, 1) != 0
                ? sds.Sum(Math.Log) - (((2 * sds.Length) - 1) * Math.Log(size)) - (size / sigma / scale) - Math.Log(
                    sigma)
                : sds.Sum(sd => -(sd / sigma / scale) - Math.Log(sigma));

            var covariance = Matrix<double>.Build.Dense(
                sds.Length, sds.Length, (i, j) => sds[i] * sds[j] * Correlation(i, j)).Cholesky();
            foreach (var name in values.Keys.Where(
                name => name.StartsWith($"{effects[0]}|{term.Key}[", StringComparison.Ordinal)))
            {
                var b = Vector<double>.Build.DenseOfEnumerable(
                    effects.Select(effect => values[effect + name[effects[0].Length..]]));
                total -= (covariance.DeterminantLn + (b * covariance.Solve(b))) / 2;
            }
        }

        return total;
    }

    private string Simulated()
    {
        var random = new RandomSource(1);
        string Row(int i)
        {
            var (x, z) = (2 + random.NextNormal(), random.NextNormal());
            var y = x + (i % 4) - 3 + random.NextNormal();
            return $"{Lab.Text(y)},{Lab.Text(x)},{Lab.Text(z)},{"abcd"[i % 4]},{"uvw"[i / 4 % 3]},{i % 11},1";
        }

        return _scratch.Write(
            "data.csv", $"y,x,z,g,h,wide,one\n{string.Join('\n', Enumerable.Range(0, 66).Select(Row))}");
    }
}
