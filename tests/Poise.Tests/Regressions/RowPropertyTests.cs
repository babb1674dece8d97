using System.Text.RegularExpressions;
using CsCheck;
using static Poise.Tests.Regressions.Sheet;

namespace Poise.Tests.Regressions;

/// <summary>What holds of rows under any formula: they are predicted alone, and a weight repeats them.</summary>
public sealed class RowPropertyTests : IDisposable
{
    private const string Header = "y,k,b,s,n,x,z,gap,f,code,g,w";

    private static readonly Gen<string> Term = Property.AnyOf(
        "x", "f", "x:f", "scale(z)", "poly(x, 2)", "poly(z, 2):f", "I(z - mean(z))", "I(x/sd(z))", "factor(code)",
        "I(x > median(x))", "I(z/max(x, z))", "I((x - min(x))^2)", "I(z > mean(z, 0.2))", "relevel(f, 'v')", "gap",
        "as.numeric(factor(code))", "ifelse(f == 'u', gap, 0)", "scale(log(z), scale = FALSE)", "I(f %in% c('u'))",
        "factor(floor(z/mean(z)))", "offset(scale(x))", "I(scale(gap)^2)");

    private static readonly Gen<(string Formula, string Options, int Seed)> Models = Gen.Select(
        Property.AnyOf(
            "y;gaussian", "scale(y);student-t", "k;poisson", "k;negative-binomial", "b;binomial", "exp(y/9);gamma",
            "cbind(s, n - s);binomial"),
        Term.Array[1, 3],
        Property.AnyOf("", "", " + (1 | g)", " + (scale(x) | g)", " + (z || g) + (1 | g:f)"),
        Gen.Int[1, 1_000_000],
        (response, terms, groups, seed) => (
            $"{response.Split(';')[0]} ~ {string.Join(" + ", terms)}{groups}",
            $"'family':'{response.Split(';')[1]}',",
            seed));

    private readonly Sheet _sheet = new();

    [Fact]
    public void A_row_has_the_same_expected_value_in_any_order_subset_or_company() => Property.Holds(
        Models,
        model =>
        {
            var (rows, random) = (Rows(model.Seed).ConvertAll(row => $"{row.Cells},1"), new Random(model.Seed));
            var fit = _sheet.Fit(model.Formula, Header, rows, model.Options);
            var (target, own) = ((IConstrainedTarget)fit.Target, ((IPredictiveTarget)fit.Target).Predictor());
            var parameters = new double[target.Parameters.Count];
            target.Constrain([.. parameters.Select(_ => random.NextDouble() - 0.5)], parameters);
            var expected = own.Responses[0].Rows!.Zip(Means(own, parameters)).ToDictionary();
            foreach (var count in new[] { 0, 2, 40 })
            {
                int[] chosen =
                [
                    .. Enumerable.Range(0, count).Select(_ => random.Next(rows.Count)),
                    expected.Keys.ElementAt(random.Next(expected.Count)),
                ];
                string[] strangers = count == 2 ? ["1,1,1,1,9,-50,3,90,u,10,stranger,1"] : [];
                var means = Means(
                    _sheet.Predict(fit, Header, [.. chosen.Select(row => rows[row]), .. strangers]).Predictor,
                    parameters);
                Assert.Equal(
                    chosen.Select(row => expected.GetValueOrDefault(row, double.NaN)),
                    means.Take(chosen.Length),
                    AreClose);
            }
        },
        count: 60);

    [Fact]
    public void Weights_give_the_posterior_and_the_warnings_of_the_rows_repeated() => Property.Holds(
        Models,
        model =>
        {
            var rows = Rows(model.Seed);
            var weighted = _sheet.Fit(
                model.Formula,
                Header,
                rows.Select(row => $"{row.Cells},{row.Weight}"),
                $"{model.Options}'weights':'w'");
            var repeated = _sheet.Fit(
                model.Formula,
                Header,
                rows.SelectMany(row => Enumerable.Repeat($"{row.Cells},1", row.Weight)),
                model.Options);
            Assert.Equal(Findings(repeated), Findings(weighted));
            Assert.Equal(Priors(repeated), Priors(weighted));

            // The coordinates are linear in the coefficients, so moving one leaves the Jacobian as it is.
            var values = new double[repeated.Target.Parameters.Count];
            ((IConstrainedTarget)repeated.Target).Constrain(new double[values.Length], values);
            double Rise(Prepared fit)
            {
                double At(double[] place)
                {
                    var point = new double[place.Length];
                    ((IConstrainedTarget)fit.Target).Unconstrain(place, point);
                    return ((IDensityTarget)fit.Target).LogDensity(point);
                }

                var names = ((IConstrainedTarget)fit.Target).ConstrainedNames;
                bool IsCoefficient(int i) => !Regex.IsMatch(names[i], @"\||^(sigma|nu|shape)$");
                return At([.. values.Select((value, i) => IsCoefficient(i) ? value + 0.1 : value)]) - At(values);
            }

            Expect.Relative(Rise(repeated), Rise(weighted), 1e-6);
        },
        count: 60);

    [Fact]
    public void A_table_of_frequencies_has_no_deciding_row_unless_one_observation_decides()
    {
        List<string> rows =
        [
            .. from x in Enumerable.Range(0, 4)
               from y in Enumerable.Range(0, 8)
               select Line(x, y, Math.Round(4000 * MathNet.Numerics.Distributions.Poisson.PMF(1.5 + (x / 4.0), y))),
        ];
        const string Options = "'family':'poisson','weights':'w'";
        Assert.Empty(_sheet.Fit("y ~ x", "x,y,w", rows, Options).Warnings);
        _sheet.Fit("y ~ x", "x,y,w", [.. rows, "3,9999,1"], Options).Warns("One row decides", "line 34");
    }

    [Fact]
    public void The_trials_of_a_share_do_not_weigh_its_predictors()
    {
        string[] rows = ["1,0.2,1,5", "2,0.5,50,100", "6,0.75,3,4"];
        const string Binomial = "'family':'binomial',";
        Assert.Equal(
            Priors(_sheet.Fit("cbind(s, n - s) ~ scale(x)", "x,p,s,n", rows, Binomial)),
            Priors(_sheet.Fit("p ~ scale(x)", "x,p,s,n", rows, $"{Binomial}'weights':'n'")));
    }

    public void Dispose() => _sheet.Dispose();

    private static bool AreClose(double a, double b) => a.Equals(b) || Math.Abs(a - b) < 1e-9 * (1 + Math.Abs(a));

    // The mean of a scaled response is 0 but for rounding.
    private static IEnumerable<string> Priors(Prepared fit) =>
        ((IDescribedTarget)fit.Target).Priors.Select(text => Regex.Replace(text, @"-?[\d.]+e-1\d", "0"));

    // Files, lines and counts of lines differ, and so may the last digit of a rough figure.
    private static IEnumerable<string> Findings(Prepared fit) => fit.Warnings
        .Where(text => !text.StartsWith("Dropped", StringComparison.Ordinal))
        .Select(text => Regex.Replace(text, @"-?[\d.]+(e[-+]\d+)?", "#"));

    // One table in three has a wild row, and one in three has counts that scatter.
    private static List<(string Cells, int Weight)> Rows(int seed)
    {
        var random = new RandomSource(seed);
        (string, int) Row(int i)
        {
            var (x, z) = (random.NextNormal(), 1 + (4 * random.NextUniform()));
            var wild = seed % 3 == 0 && i == 7 ? 40 : 0;
            var (y, spread) = (x + (i % 4) + random.NextNormal() + wild, seed % 3 == 1 ? 60 : 6);
            double Whole(double below) => Math.Floor(below * random.NextUniform());
            var gap = i % 7 == 3 ? double.NaN : random.NextNormal();
            var code = new[] { 10, 2, 1 }[i / 2 % 3];
            var cells = Line(
                y, Whole(spread) + (9 * wild), Whole(2), Whole(spread), 70, x, z, gap, "uvw"[i % 3], code, $"g{i % 4}");
            return (cells, i == 7 ? 1 : i == 11 ? 0 : 1 + (int)Whole(4));
        }

        return [.. Enumerable.Range(0, 48).Select(Row)];
    }
}
