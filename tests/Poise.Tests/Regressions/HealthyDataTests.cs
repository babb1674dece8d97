using MathNet.Numerics.Distributions;
using static Poise.Tests.Regressions.Sheet;

namespace Poise.Tests.Regressions;

/// <summary>The checks of defaults, scatter and totals keep quiet on data that the model suits.</summary>
public sealed class HealthyDataTests : IDisposable
{
    private readonly Sheet _sheet = new();

    // Tables of 24 to 300 rows, whose counts run from rare to thousands and whose x lies up to 4 sds from 0.
    [Theory]
    [InlineData("gaussian", "y ~ x * f + z")]
    [InlineData("gaussian", "y ~ x + I(x^2) + f")]
    [InlineData("gaussian", "y ~ x + f + (x | g)")]
    [InlineData("gaussian", "y ~ x + f + (0 + f + x | g)")]
    [InlineData("gaussian", "y ~ x + f + (x:f | g)")]
    [InlineData("gaussian", "y ~ x + f + (poly(x, 2, raw = T) | g)")]
    [InlineData("poisson", "k ~ x * f")]
    [InlineData("poisson", "k ~ x + (x | g) + (1 | f)")]
    [InlineData("binomial", "b ~ x * f + z")]
    [InlineData("binomial", "cbind(s, n - s) ~ x + f")]
    [InlineData("binomial", "cbind(s, n - s) ~ x + f + (x | g)")]
    public void Simulated_tables_are_hardly_ever_remarked_on(string family, string formula)
    {
        const int Tables = 200;
        string[] signs = ["±", "slopes of", "vary more than", "A total is"];
        var remarks =
            from seed in Enumerable.Range(1000, Tables)
            let rows = Rows(seed, hasGroups: formula.Contains('|', StringComparison.Ordinal))
            let fit = _sheet.Fit(formula, "y,k,b,s,n,x,z,f,g", rows, $"'family':'{family}'")
            from text in fit.Warnings.Concat(fit.Notes.Split('\n'))
            where signs.Any(sign => text.Contains(sign, StringComparison.Ordinal))
            select $"{seed}: {text}";
        var found = remarks.ToList();
        Assert.True(found.Count <= Tables / 100, string.Join('\n', found));
    }

    [Theory]
    [InlineData("gaussian", "airquality", "log(Ozone) ~ Temp * Wind + Solar.R")]
    [InlineData("gaussian", "anorexia", "Postwt ~ Prewt + Treat")]
    [InlineData("gaussian", "Boston", "log(medv) ~ .")]
    [InlineData("gaussian", "cars", "dist ~ speed + I(speed^2)")]
    [InlineData("gaussian", "cats", "Hwt ~ Bwt * Sex")]
    [InlineData("gaussian", "ChickWeight", "weight ~ Time * factor(Diet) + (Time | Chick)")]
    [InlineData("gaussian", "faithful", "waiting ~ eruptions")]
    [InlineData("gaussian", "iris", "Sepal.Length ~ Petal.Length * Species")]
    [InlineData("gaussian", "LifeCycleSavings", "sr ~ .")]
    [InlineData("gaussian", "longley", "Employed ~ .")]
    [InlineData("gaussian", "mtcars", "mpg ~ .")]
    [InlineData("gaussian", "mtcars", "mpg ~ wt * factor(cyl) + poly(hp, 2)")]
    [InlineData("gaussian", "Orange", "circumference ~ age + (age | Tree)")]
    [InlineData("gaussian", "Orthodont", "distance ~ age * Sex + (age | Subject)")]
    [InlineData("gaussian", "Penicillin", "diameter ~ (1 | plate) + (1 | sample)")]
    [InlineData("gaussian", "PlantGrowth", "weight ~ group")]
    [InlineData("gaussian", "sleepstudy", "Reaction ~ Days + (Days | Subject)")]
    [InlineData("gaussian", "stackloss", "stack.loss ~ .")]
    [InlineData("gaussian", "swiss", "Fertility ~ .")]
    [InlineData("gaussian", "ToothGrowth", "len ~ supp * dose")]
    [InlineData("gaussian", "trees", "log(Volume) ~ log(Girth) + log(Height)")]
    [InlineData("gaussian", "whiteside", "Gas ~ Insul * Temp")]
    [InlineData("gaussian", "women", "weight ~ height + I(height^2)")]
    [InlineData("binomial", "birthwt", "low ~ age + lwt * smoke + factor(race)")]
    [InlineData("binomial", "cbpp", "cbind(incidence, size - incidence) ~ factor(period) + (1 | herd)")]
    [InlineData("binomial", "esoph", "cbind(ncases, ncontrols) ~ agegp + tobgp + alcgp")]
    [InlineData("binomial", "infert", "case ~ spontaneous * induced + education")]
    [InlineData("binomial", "menarche", "cbind(Menarche, Total - Menarche) ~ Age")]
    [InlineData("binomial", "Pima.tr", "type ~ .")]
    [InlineData("poisson", "InsectSprays", "count ~ spray")]
    [InlineData("poisson", "Insurance", "Claims ~ factor(District) + Group + Age + offset(log(Holders))")]
    [InlineData("poisson", "ships", "incidents ~ type + factor(year) + factor(period) + offset(log(service))")]
    [InlineData("negative-binomial", "quine", "Days ~ Eth * Age + Sex + Lrn")]
    public void No_ordinary_data_set_is_warned_of(string family, string data, string formula) => Assert.All(
        Prepared.Of("", RData.Csv(data), formula, $"'family':'{family}'").Warnings,
        text => Assert.StartsWith("Dropped", text));

    [Theory]
    [InlineData("total knee", 200)]
    [InlineData("total knee", 12)]
    [InlineData("ALL", 40)]
    public void A_level_that_sounds_like_a_total_is_not_taken_for_one(string label, int count) => Assert.DoesNotContain(
        Enumerable.Range(0, 200),
        seed =>
        {
            var random = new MathNet.Numerics.Random.MersenneTwister(seed);
            var rows = Enumerable.Range(0, count).Select(
                i => Line(
                    i == 0 || (i > 1 && random.Next(3) == 0) ? label : "other",
                    random.Next(1, 5),
                    Poisson.Sample(random, 4)));
            return HasTotal(_sheet.Fit("y ~ f + stage", "f,stage,y", rows, "'family':'poisson'"));
        });

    [Theory]
    [InlineData(1)]
    [InlineData(250)]
    [InlineData(0.1)]
    public void A_dose_that_sums_two_others_is_no_total(double unit)
    {
        string[] diets = ["meat", "veg", "all foods"];
        var rows = Enumerable.Range(0, 12).Select(i => Line(unit * (1 + (i % 3)), diets[i % 3], 4 + (i * i % 7 / 4.0)));
        Assert.False(HasTotal(_sheet.Fit("y ~ dose + diet", "dose,diet,y", rows)));
    }

    public void Dispose() => _sheet.Dispose();

    private static bool HasTotal(Prepared fit) =>
        fit.Warnings.Any(text => text.StartsWith("A total is", StringComparison.Ordinal));

    private static List<string> Rows(int seed, bool hasGroups)
    {
        var random = new MathNet.Numerics.Random.MersenneTwister(seed);
        double Noise(double size) => Normal.Sample(random, 0, size);
        var (count, groups) = ((int)(24 * Math.Pow(12.5, random.NextDouble())), random.Next(4, 12));
        var (centre, slope, level) = (4 * random.NextDouble(), Noise(0.5), (10 * random.NextDouble()) - 2);
        var (trials, spread) = (random.Next(2, 200), hasGroups ? random.NextDouble() : 0);
        var effects =
            Enumerable.Range(0, groups).Select(_ => (Level: Noise(spread), Slope: Noise(spread / 2))).ToList();
        string Row(int i)
        {
            var (x, f, own) = (Noise(1), i % 3, effects[i / 3 % groups]);
            var predictor = own.Level + ((slope + own.Slope) * x) + (0.3 * f);
            var chance = 1 / (1 + Math.Exp(0.5 - predictor));
            return Line(
                predictor + Noise(1),
                Poisson.Sample(random, Math.Exp(level + predictor)),
                Bernoulli.Sample(random, chance),
                Binomial.Sample(random, chance, trials),
                trials,
                centre + x,
                x + Noise(0.5),
                "abc"[f],
                $"g{i / 3 % groups}");
        }

        return [.. Enumerable.Range(0, count).Select(Row)];
    }
}
