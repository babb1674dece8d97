using Poise.Hosting.Config;
using Poise.Hosting.Operations;

namespace Poise.Tests.Regressions;

/// <summary>A regression says what it assumes, and warns when a prior or one row decides the answer.</summary>
public sealed class AssumptionTests : IDisposable
{
    private const string Overwhelms = "The prior overwhelms the data", Decides = "One row decides the fit";

    private readonly Scratch _scratch = new();

    [Fact]
    public void The_priors_the_baselines_and_the_rows_are_told()
    {
        var file = Case("insurance");
        Expect.Mentions(
            Prepared.Of("poisson", file, "Claims ~ Group + Age", "'priorSd':{'(Intercept)':10,'Age<25':2}").Notes,
            "uses 64 rows of insurance.csv",
            "Priors: normal(0, 10) for (Intercept); flat for Group1.5-2l, ",
            "; normal(0, 2) for Age<25.",
            "Baselines: Group = 1-1.5l; Age = 25-29.");
        Expect.Mentions(
            Prepared.Of("linear", file, "Claims ~ Holders").Notes,
            "flat for every coefficient; half-Cauchy(2.5) for sigma");
    }

    [Theory]
    [InlineData("relevel(Group, '<1l')")]
    [InlineData("relevel(factor(Group), ref = 3)")]
    [InlineData("factor(Group, levels = c('<1l', '1-1.5l', '1.5-2l', '>2l'))")]
    public void A_baseline_can_be_chosen(string term)
    {
        var fit = Prepared.Of("poisson", Case("insurance"), $"Claims ~ {term}");
        Expect.Mentions(fit.Notes, ") = <1l.");

        // That group has 539 claims in 16 rows.
        Assert.Equal(Math.Log(539 / 16.0), fit["(Intercept)"], 1e-4);
    }

    [Fact]
    public void Lake_Huron_under_a_tight_prior_has_the_mode_that_believes_the_prior()
    {
        var result = Lab.Run<SampleResult>(Prepared.Config("linear", Case("lake-huron"), "y ~ 1", "'priorSd':10"));
        Expect.Near(17.64, result.Summary["(Intercept)"].Mean, result.Summary["(Intercept)"].McseMean);
        Expect.Near(562.8, result.Summary["sigma"].Mean, result.Summary["sigma"].McseMean);
        Expect.Warns(result, Overwhelms, "(Intercept)", "normal(0, 10)", "about 579");
    }

    // By quadrature, the peak that believes the data has the greater mass from a prior sd of about 16.83 on.
    [Theory]
    [InlineData(1, 0.17)]
    [InlineData(15, 42)]
    [InlineData(20, 579)]
    [InlineData(1000, 579)]
    public void The_hint_is_the_peak_with_the_greater_mass(double priorSd, double intercept)
    {
        var fit = Prepared.Of("linear", Case("lake-huron"), "y ~ 1", $"'priorSd':{priorSd}");
        Expect.Relative(intercept, fit["(Intercept)"], 0.05);
        Assert.Equal(
            intercept < 500, fit.Warnings.Any(warning => warning.StartsWith(Overwhelms, StringComparison.Ordinal)));
    }

    [Fact]
    public void Two_peaks_of_like_mass_are_warned_of() =>
        Prepared.Of("linear", Case("lake-huron"), "y ~ 1", "'priorSd':16.83").Warns("two peaks", "1.3");

    [Theory]
    [InlineData("linear", "air", "Ozone ~ Temp + Wind", "'priorSd':2.5", "for (Intercept), which normal(0, 2.5)")]
    [InlineData("linear", "air", "Ozone ~ I(Temp/1000)", "'priorSd':{'I(Temp/1000)':100}", "for I(Temp/1000),")]
    [InlineData("linear", "air", "Ozone ~ Temp", "'priorSd':{'Temp':0.2},'priorMean':{'Temp':-1}", "for Temp,")]
    [InlineData("linear", "air", "Ozone ~ Temp", "'sigmaPrior':{'type':'half-normal','scale':1}", "for sigma,")]
    [InlineData("logistic", "air", "I(Ozone > 40) ~ Temp", "'priorSd':2.5", "for (Intercept),")]
    [InlineData("poisson", "air", "Ozone ~ I(Temp/1000)", "'priorSd':2.5", "for I(Temp/1000),")]
    public void A_dominated_parameter_is_named(string family, string file, string formula, string prior, string name)
    {
        Prepared.Of(family, Case(file), formula, prior).Warns(Overwhelms, name);
        Assert.DoesNotContain(Overwhelms, string.Concat(Prepared.Of(family, Case(file), formula).Warnings));
    }

    [Theory]
    [InlineData("")]
    [InlineData("'priorSd':100")]
    public void A_row_of_totals_is_named_by_its_line(string prior) =>
        Prepared.Of("linear", Case("total-row"), "mpg ~ wt", prior)
            .Warns(Decides, "line 34", "wt is about 6.2", "and -5.3");

    [Theory]
    [InlineData("linear", "y ~ x", "9999,1,1,0.5,a")]
    [InlineData("linear", "y ~ 1", "-99,1,1,0.5,a")]
    [InlineData("linear", "y ~ x + g", "1,1,1,-999,b")]
    [InlineData("linear", "y ~ x", "1,1,1,99999999999,a")]
    [InlineData("logistic", "hit ~ x", "1,0,1,999,a")]
    [InlineData("logistic", "hit ~ x + g", "1,1,1,-99999999999,a")]
    [InlineData("poisson", "n ~ x", "1,1,600,100,a")]
    [InlineData("poisson", "n ~ x + g", "1,1,999,0.5,b")]
    public void Any_one_row_that_decides_is_named(string family, string formula, string row)
    {
        var random = new RandomSource(1);
        List<string> rows = ["y,hit,n,x,g"];
        for (var i = 0; i < 200; i++)
        {
            var x = random.NextNormal();
            var (y, count) = (x + random.NextNormal(), Math.Round(Math.Exp(1 + (x / 2)) * 2 * random.NextUniform()));
            rows.Add($"{Lab.Text(y)},{(y > 0 ? 1 : 0)},{count},{Lab.Text(x)},{"ab"[i % 2]}");
        }

        Assert.Empty(Prepared.Of(family, _scratch.Write("clean.csv", string.Join('\n', rows)), formula).Warnings);
        rows.Insert(57, row);
        Prepared.Of(family, _scratch.Write("spoiled.csv", string.Join('\n', rows)), formula).Warns(Decides, "line 58");
    }

    [Fact]
    public void Dates_as_categories_are_warned_of_and_the_advice_gives_the_slope()
    {
        Prepared.Of("linear", Case("dates"), "sales ~ date").Warns("holds dates", "24 unrelated", "as.Date(date)");
        var days = Prepared.Of("linear", Case("dates"), "sales ~ as.Date(date)");
        Assert.Equal(0.0519, days["as.Date(date)"], 5e-5);
        Assert.Empty(days.Warnings.Concat(Prepared.Of("linear", Case("dates"), "sales ~ factor(date)").Warnings));
    }

    [Theory]
    [InlineData("30-Jan-2024 02-Feb-2024 01-Mar-2024", "as.Date(d, '%d-%b-%Y')")]
    [InlineData("1/30/24 2/2/24 3/1/24", "as.Date(d, '%m/%d/%y')")]
    [InlineData("2024-01-30T08:00:00 2024-02-02 2024-03-01T23:59:00", "as.Date(d)")]
    public void Other_forms_of_date_get_advice_that_works(string dates, string term)
    {
        var rows = dates.Split(' ').Zip([0, 3, 31], (date, day) => $"{date},{(2 * day) + 1}\n{date},{(2 * day) - 1}\n");
        var (file, name) = (_scratch.Write("dates.csv", $"d,y\n{string.Concat(rows)}"), term.Replace('\'', '"'));
        Prepared.Of("linear", file, "y ~ d").Warns("holds dates", name);
        Assert.Equal(2, Prepared.Of("linear", file, $"y ~ {term}")[name], 1e-9);
    }

    [Theory]
    [InlineData("30.01.2024 02.02.2024 01.03.2024", "%d.%m.%Y")]
    [InlineData("20240130 20240202 20240301", "%Y%m%d")]
    public void Dates_that_look_like_numbers_can_be_read(string dates, string format)
    {
        var rows = dates.Split(' ').Zip([0, 3, 31], (date, day) => $"{date},{(2 * day) + 1}\n{date},{(2 * day) - 1}\n");
        var fit = Prepared.Of(
            "linear", _scratch.Write("d.csv", $"d,y\n{string.Concat(rows)}"), $"y ~ as.Date(d, '{format}')");
        Assert.Equal(2, fit.Target.Parameters[1].Initial!.Value, 1e-9);
    }

    [Fact]
    public void Rows_without_exposure_are_left_out_with_a_note()
    {
        var fit = Prepared.Of("poisson", Case("zero-exposure"), "k ~ x + offset(log(expo))");
        Assert.Equal([0.132, 0.223], [Math.Round(fit["(Intercept)"], 3), Math.Round(fit["x"], 3)]);
        Expect.Mentions(fit.Notes, "no exposure and no count");
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [InlineData("3,0", "line 3: k is 3", "exposure of 0")]
    [InlineData("0,-1", "line 3: e/12 is -0.08", "above 0")]
    public void An_impossible_exposure_is_refused(string row, string place, string fix)
    {
        var file = _scratch.Write("k.csv", $"k,e\n0,0\n{row}\n2,5\n");
        Expect.Mentions(Lab.Refusal(Prepared.Config("poisson", file, "k ~ offset(log(e/12))")), place, fix);
    }

    [Fact]
    public void No_shipped_regression_is_warned_of()
    {
        var configs = Directory.GetFiles(Repository.File("configs"), "*.json")
            .Where(path => File.ReadAllText(path).Contains("\"formula\": \"", StringComparison.Ordinal)).ToList();
        Assert.True(configs.Count >= 3);
        Assert.All(configs, path =>
        {
            using var scope = new PlanningScope(Lab.Services);
            scope.Plan(ConfigSource.FromFile(path));
            Assert.Empty(scope.Remarks.Warnings);
            Assert.DoesNotMatch("\"priorSd\": [^\"]", File.ReadAllText(path));
        });
    }

    [Theory]
    [InlineData("linear", "airquality", "Ozone ~ Temp + Wind + Solar.R", 1000)]
    [InlineData("linear", "Boston", "medv ~ .", 100)]
    [InlineData("linear", "cars", "dist ~ speed", 100)]
    [InlineData("linear", "chickwts", "weight ~ feed", 500)]
    [InlineData("linear", "faithful", "waiting ~ eruptions", 20)]
    [InlineData("linear", "hills", "time ~ dist + climb", 100)]
    [InlineData("linear", "iris", "Sepal.Length ~ .", 2.5)]
    [InlineData("linear", "LifeCycleSavings", "sr ~ .", 100)]
    [InlineData("linear", "mtcars", "mpg ~ .", 100)]
    [InlineData("linear", "mtcars", "mpg ~ wt + factor(carb)", 50)]
    [InlineData("linear", "PlantGrowth", "weight ~ group", 5)]
    [InlineData("linear", "stackloss", "stack.loss ~ .", 100)]
    [InlineData("linear", "swiss", "Fertility ~ .", 100)]
    [InlineData("linear", "ToothGrowth", "len ~ supp * factor(dose)", 20)]
    [InlineData("linear", "trees", "Volume ~ Girth + Height", 100)]
    [InlineData("linear", "women", "weight ~ height", 100)]
    [InlineData("logistic", "birthwt", "low ~ age + lwt + factor(race) + smoke + ht + ui", 2.5)]
    [InlineData("logistic", "infert", "case ~ spontaneous + induced + education", 2.5)]
    [InlineData("logistic", "mtcars", "am ~ hp + wt", 50)]
    [InlineData("logistic", "Pima.tr", "type ~ .", 10)]
    [InlineData("poisson", "InsectSprays", "count ~ spray", 2.5)]
    [InlineData("poisson", "Insurance", "Claims ~ factor(District) + Group + Age + offset(log(Holders))", 2.5)]
    [InlineData("poisson", "quakes", "stations ~ mag + depth", 2.5)]
    [InlineData("poisson", "ships", "incidents ~ type + factor(year) + offset(log(service))", 10)]
    public void No_ordinary_data_set_is_warned_of(string family, string data, string formula, double priorSd) =>
        Assert.All(
        ["", $"'priorSd':{Lab.Text(priorSd)}"],
        prior => Assert.All(
            Prepared.Of(family, RData.Csv(data), formula, prior).Warnings, text => Assert.StartsWith("Dropped", text)));

    public void Dispose() => _scratch.Dispose();

    private static string Case(string name) => Repository.Shared($"cases/{name}.csv");
}
