using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using static Poise.Tests.Regressions.Sheet;

namespace Poise.Tests.Regressions;

/// <summary>A regression says when a default decides its answer, and its advice works.</summary>
public sealed class DecidingDefaultTests : IDisposable
{
    private const string Overwhelms = "The prior overwhelms the data", Scatter = "vary more than the family allows";
    private const string Total = "A total is fitted";

    private readonly Sheet _sheet = new();

    [Theory]
    [InlineData("(year | g)", 2011, 0.4)]
    [InlineData("(year || g)", 2011, 0.4)]
    [InlineData("(1 | g) + (0 + year | g)", 2011, 0.4)]
    [InlineData("(year | g)", -300, 0.4)]
    [InlineData("(year | g)", 40, 1.5)]
    public void Slopes_far_from_zero_are_warned_of_and_centring_frees_them(string groups, int first, double spread)
    {
        const int Groups = 20;
        var random = new Random(1);
        double[] slopes = [.. Enumerable.Range(0, Groups).Select(g => Normal.InvCDF(0, spread, (g + 0.5) / Groups))];
        var file = _sheet.Write(
            "g,year,y",
            from g in Enumerable.Range(0, Groups)
            from t in Enumerable.Range(0, 10)
            select Line($"g{g}", first + t, (g % 3) + (slopes[g] * (t - 4.5)) + Normal.Sample(random, 0, 1)));
        var formula = $"y ~ year + {groups}";
        var fit = Prepared.Of("", file, formula);
        fit.Warns(Overwhelms, "slopes of year by g");

        var result = Lab.Run<SampleResult>(Prepared.Config("", file, Centred(formula, "year", fit)));
        Assert.DoesNotContain(Overwhelms, string.Concat(result.Warnings));
        var sd = result.Summary[result.Draws.Variables.Single(name => Regex.IsMatch(name, @"^sd\(I"))];
        Expect.Near(spread, sd.Mean, spread / Math.Sqrt(2 * Groups));
    }

    [Theory]
    [InlineData("(year:h | g)")]
    [InlineData("(h/year | g)")]
    [InlineData("(1 | g) + (0 + year:h | g)")]
    [InlineData("(poly(year, 2, raw = T) | g)")]
    [InlineData("(0 + h + year | g)")]
    public void Slopes_far_from_zero_are_warned_of_however_they_are_written(string groups)
    {
        var random = new Random(1);
        var file = _sheet.Write(
            "g,h,year,y",
            from g in Enumerable.Range(0, 20)
            from t in Enumerable.Range(0, 10)
            let mean = (g % 3) + ((g - 10) * 0.07 * (t - 4.5))
            select Line($"g{g}", "ab"[t % 2], 2001 + t, Normal.Sample(random, mean, 1)));
        var formula = $"y ~ year + {groups}";
        var fit = Prepared.Of("", file, formula);
        fit.Warns("slopes of year by g", Overwhelms);
        var cured = Prepared.Of("", file, Centred(formula, "year", fit));
        Assert.DoesNotContain("slopes of", string.Concat(cured.Warnings));
    }

    [Theory]
    [InlineData("y ~ x * f", 82, 1.0)]
    [InlineData("y ~ x * f", 2000, 0.0)]
    [InlineData("y ~ x * f + (1 | g)", 2000, 1.0)]
    public void An_interaction_held_by_two_priors_is_warned_of_and_centring_frees_it(
        string formula, double centre, double difference)
    {
        // The residuals of ±7 are orthogonal to the design, so least squares gives the difference exactly.
        var file = _sheet.Write(
            "x,f,g,y",
            from f in Enumerable.Range(0, 2)
            from t in Enumerable.Range(-8, 17)
            from sign in Enumerable.Range(0, 2)
            select Line(centre + t, "ab"[f], $"g{(t + 8 + sign) % 4}", 80 + (f * difference * t) + (14 * sign) - 7));
        var fit = Prepared.Of("", file, formula);
        fit.Warns(Overwhelms, "x:fb", "--set target.priorSd=flat");
        Assert.All(
            [Prepared.Of("", file, Centred(formula, "x", fit)), Prepared.Of("", file, formula, "'priorSd':'flat'")],
            cured =>
            {
                Assert.Empty(cured.Warnings);
                var (target, count) = ((IConstrainedTarget)cured.Target, cured.Target.Parameters.Count);
                var values = new double[count];
                target.Constrain(new double[count], values);
                Assert.Equal(difference, values[3], 0.05);
            });
    }

    [Fact]
    public void The_interaction_in_anorexia_is_warned_of() =>
        Prepared.Of("", RData.Csv("anorexia"), "Postwt ~ Prewt * relevel(Treat, 'Cont')")
            .Warns(Overwhelms, "CBT", "about 0.98", "I(Prewt - 82) for Prewt");

    [Theory]
    [InlineData("poisson", "k ~ x + offset(log(e))", "")]
    [InlineData("", "k ~ x + offset(log(e))", "'family':'poisson'")]
    [InlineData("", "k ~ x + offset(log(e)) + (1 | g)", "'family':'poisson'")]
    public void Scattered_counts_are_sent_to_the_negative_binomial(string target, string formula, string options)
    {
        var random = new Random(1);
        var file = _sheet.Write(
            "k,x,e,g",
            from i in Enumerable.Range(0, 200)
            let mean = (1 + (i % 2)) * Math.Exp(2.5 + (i / 200.0))
            select Line(Poisson.Sample(random, mean * Gamma.Sample(random, 1, 1)), i / 200.0, 1 + (i % 2), i % 9));
        Prepared.Of(target, file, formula, options).Warns(Scatter, "--family negative-binomial");
        Assert.Empty(Prepared.Of("", file, formula, "'family':'negative-binomial'").Warnings);
    }

    [Theory]
    [InlineData("cbind(s, n - s) ~ x", "")]
    [InlineData("I(s/n) ~ x", "'weights':'n'")]
    public void Scattered_successes_are_given_an_effect_for_each_row(string formula, string weights)
    {
        var (random, options) = (new Random(1), $"'family':'binomial',{weights}");
        var file = _sheet.Write(
            "s,n,x,id",
            Enumerable.Range(0, 80).Select(
                i => Line(Binomial.Sample(random, Beta.Sample(random, 2, 3), 50), 50, i, i)));
        Prepared.Of("", file, formula, options).Warns(Scatter, "(1 | id)");
        var cured = Prepared.Of("", file, $"{formula} + (1 | id)", options);
        Assert.DoesNotContain(Scatter, string.Concat(cured.Warnings) + cured.Notes);
    }

    // The dispersions are those of R's glm with the family quasipoisson.
    [Fact]
    public void Scatter_is_noted_and_from_four_times_the_variance_warned_of()
    {
        var file = Repository.File("configs/data/warpbreaks.csv");
        Expect.Mentions(Prepared.Of("poisson", file, "breaks ~ wool * tension").Notes, Scatter, "3.76 times");
        Prepared.Of("poisson", file, "breaks ~ wool + tension").Warns(Scatter, "4.26 times");
    }

    [Theory]
    [InlineData("Total", "y ~ x + site")]
    [InlineData("All sites", "y ~ site")]
    [InlineData("Gesamt", "y ~ x + site")]
    [InlineData("Total", "y ~ (1 | site)")]
    public void A_total_with_a_level_of_its_own_is_named_by_its_line(string label, string formula)
    {
        var rows = Enumerable.Range(0, 18).Select(i => (Site: "NSW"[i % 3], X: 1 + (i * 7 % 11), Y: 20 + (i * i % 13)));
        List<string> lines = [.. rows.Select(row => Line(row.Site, row.X, row.Y))];
        Assert.Empty(_sheet.Fit(formula, "site,x,y", lines).Warnings);
        lines.Add(Line(label, rows.Sum(row => row.X), rows.Sum(row => row.Y)));
        _sheet.Fit(formula, "site,x,y", lines).Warns("line 20");
    }

    [Fact]
    public void Subtotals_are_named_and_a_level_that_is_only_called_total_is_not()
    {
        string[] Rows(int first, int second) =>
            ["a,3", "a,4", "a,6", $"a total,{first}", "b,5", "b,2", $"b total,{second}"];
        _sheet.Fit("y ~ f", "f,y", Rows(13, 7)).Warns(Total, "lines 5, 8");
        Assert.DoesNotContain(Total, string.Concat(_sheet.Fit("y ~ f", "f,y", Rows(5, 4)).Warnings));
    }

    [Theory]
    [InlineData("y ~ lvl/ev")]
    [InlineData("y ~ lvl + ev + x + I(2*x) + I(x + 1) + I(x^2)")]
    [InlineData("y ~ ev * lvl + x")]
    public void Every_coefficient_that_R_leaves_undetermined_is_named(string formula)
    {
        var file = _sheet.Write(
            "lvl,ev,x,y",
            Enumerable.Range(0, 30).Select(i => Line(i < 15 ? "hi" : "lo", $"e{i / 5}", i % 4, i * i % 7)));
        var warning = Assert.Single(Prepared.Of("", file, formula).Warnings, text => Regex.IsMatch(text, "collinear"));
        var named = Regex.Matches(warning, @"[:;] ([^;]+?) (is|are) (0|a linear|combined)")
            .SelectMany(match => match.Groups[1].Value.Split(", "));
        string[] expected = formula switch
        {
            "y ~ lvl/ev" => ["lvlhi:eve3", "lvlhi:eve4", "lvlhi:eve5", "lvllo:eve1", "lvllo:eve2", "lvllo:eve5"],
            "y ~ ev * lvl + x" => ["lvllo", .. Enumerable.Range(1, 5).Select(e => $"eve{e}:lvllo")],
            _ => ["eve5", "I(2 * x)", "I(x + 1)"],
        };
        Assert.Equal(expected.Order(), named.Order());
    }

    [Fact]
    public void Levels_as_numbers_are_warned_of_unless_their_order_is_given()
    {
        string[] rows = ["never,1", "rarely,3", "often,2", "never,0", "often,4"];
        _sheet.Fit("y ~ as.numeric(factor(f))", "f,y", rows).Warns("only alphabetical", "often = 2, rarely = 3");
        var given = _sheet.Fit("y ~ as.numeric(factor(f, levels = c('never', 'rarely', 'often')))", "f,y", rows);
        Assert.Empty(given.Warnings);
        Expect.Mentions(given.Notes, "rarely = 2, often = 3");
    }

    [Theory]
    [InlineData("25-34", "35-44", "75+", false)]
    [InlineData("2020-01-05", "2020-02-01", "2021-01-01", false)]
    [InlineData("0-39", "40-79", "120+", true)]
    [InlineData("01/03/2020", "02/02/2020", "13/01/2020", true)]
    public void Levels_whose_numbers_ascend_are_in_order(string first, string second, string third, bool warns)
    {
        string[] rows = [$"{first},1", $"{second},3", $"{third},2", $"{first},0", $"{third},4"];
        var fit = _sheet.Fit("y ~ as.numeric(factor(f))", "f,y", rows);
        Expect.Mentions(warns ? string.Concat(fit.Warnings) : fit.Notes, "numbers the levels");
    }

    public void Dispose() => _sheet.Dispose();

    private static string Centred(string formula, string name, Prepared fit) => formula.Replace(
        name,
        Regex.Match(string.Concat(fit.Warnings), $@"(I\(.*?\)) for {name} ").Groups[1].Value,
        StringComparison.Ordinal);
}
