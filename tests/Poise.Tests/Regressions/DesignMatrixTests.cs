using System.Globalization;

namespace Poise.Tests.Regressions;

public sealed class DesignMatrixTests : IDisposable
{
    private const string Formulas = """
        y ~ . - date - w + w; log(x) ~ . - z - g; y ~ g*h; y ~ g:h; y ~ g:h - 1; y ~ 0 + x + g + h; y ~ h:g + g
        y ~ g*h*x - g:h:x; y ~ (g + x):(h + z); y ~ x:g + x:h; y ~ -1 + x:g + h; y ~ `my var`*factor(n) + log(z):flag
        y ~ 1; y ~ x - 1 + 1; y ~ z:x + x + x:z; y ~ g*h - h; y ~ x + offset(log(z)) + g - g; y ~ x - (z - 1)
        y ~ x + -1; y ~ g + -1; y ~ x + z + -z; y ~ +x; y ~ 0 + g:x; y ~ g + 0 + h:x; y ~ (x); y ~ x:x; y ~ x + y
        y ~ (x + z + g)^2; y ~ (x + z + g + h)^3; y ~ (g + h)^2 - 1; y ~ (x + z)^5; y ~ (x + g)^2:h; y ~ (x*z + h)^2
        y ~ (x + z + g)^2 - x:z; y ~ g/x; y ~ g/h; y ~ g/h/x; y ~ (g + h)/x; y ~ g/(x + z); y ~ g/x - 1; y ~ g*h/x
        y ~ g + x %in% g; y ~ (x + z) %in% (g + h); y ~ I(x^2); y ~ x + I(x ** 2) + I(x^3); y ~ I(x-11); y ~ I(x*z)
        y ~ I(x / z); y ~ I(1/x); y ~ I(-x); y ~ I(-x^2); y ~ I(2^-z); y ~ I((x + 1) * (z - 2.50)); y ~ I(x - z - 1)
        y ~ I(x/100000); y ~ I(x*0.0001); y ~ I(x*1e3); y ~ I(x + .5); y ~ I(x*123456.789); y ~ I(x > 30)
        y ~ I(x>=30 & z<9); y ~ I(g == 'a'); y ~ I(g != "b" | flag); y ~ I(!flag); y ~ (x > 30); y ~ I(x * flag)
        y ~ I((x > 30) * (x - 30)); y ~ I(g %in% c("a", "c")); y ~ I(n == 2):x; y ~ log(x + 1); y ~ log(x, 2)
        y ~ log(x, base=10); y ~ log10(x) + log2(z); y ~ log1p(`my var`); y ~ sqrt(x) * g; y ~ exp(-x/50)
        y ~ abs(x - 50); y ~ I(log(x)^2); y ~ log(log(x)); y ~ sin(2*pi*x/12) + cos(2*pi*x/12); y ~ floor(x/7)
        y ~ round(x/2) + ceiling(z/4); y ~ pmax(x - 30, 0) + pmin(x, z); y ~ ifelse(y > 0, log(y), -1)
        y ~ scale(x); y ~ scale(x) + w; y ~ scale(w) * g; y ~ scale(x, scale = FALSE); y ~ scale(x, center=F)
        y ~ scale(x, 10, 2); y ~ scale(log(z)); y ~ I(scale(x)^2); y ~ I(x - mean(x)); y ~ I((x - median(x))/sd(x))
        y ~ I(w - mean(w, na.rm = TRUE)); y ~ I((z - min(z))/max(z)); y ~ poly(x, 2); y ~ poly(z, 1); y ~ poly(z, 5) + w
        y ~ poly(x, degree = 3); y ~ poly(x, 2, raw = TRUE); y ~ poly(log(x), 2, raw=T); y ~ g * poly(x, 2)
        y ~ poly(x, 2) * g - 1; y ~ poly(x, 2):poly(z, 3); y ~ h:poly(z, 2):g; y ~ as.factor(n); y ~ factor(g) * h
        y ~ factor(x > 30); y ~ factor(floor(x/40)); y ~ factor(tiny); y ~ factor(x):h; y ~ tf; y ~ 0 + flag + tf
        y ~ relevel(factor(g), "b"); y ~ relevel(factor(n), ref = "10") * x; y ~ relevel(as.factor(n), 2)
        y ~ factor(g, levels = c("c", "a", "b")); y ~ factor(n, c(10, 1, 2)); y ~ as.numeric(factor(g))
        y ~ as.numeric(flag); y ~ I(flag == T); y ~ I(x/max(x, 9*z)); y ~ I(x - mean(z, 0.2)); y ~ pmin(x, Inf)
        y ~ ifelse(x < 40, w, 0); y ~ I(x < 40 & w > 3); y ~ I(x > 40 | w > 3); y ~ I(x - median(w, TRUE))
        y ~ as.Date(date); y ~ as.numeric(as.Date(date)); y ~ as.Date(date, format = "%Y-%m-%d"):h
        y ~ as.numeric(as.Date(date) - as.Date("2021-01-01")); sqrt(y) ~ x; I(y/x) ~ z; cbind(y, x - y) ~ g; y/x ~ z
        """;

    private const string Script = """
        data <- read.csv(commandArgs(TRUE)[1], check.names = FALSE)
        for (f in readLines(commandArgs(TRUE)[2])) {
          m <- model.matrix(as.formula(f), data)
          cat(colnames(m), sep = "\t"); cat("\n"); cat(sprintf("%.17g", t(m))); cat("\n")
        }
        """;

    private readonly FormulaTable _table = new();

    [Fact]
    public void Over_a_hundred_designs_equal_Rs_in_names_and_values()
    {
        var formulas = Formulas.Split([';', '\n'], StringSplitOptions.TrimEntries);
        Assert.True(formulas.Distinct().Count() > 100);
        string[] arguments =
        [
            _table.Scratch.Write("matrix.R", Script),
            _table.Data.Path.FullName,
            _table.Scratch.Write("formulas.txt", string.Join('\n', formulas) + "\n"),
        ];
        var lines = Shell.Run(Repository.Program("Rscript"), arguments).Succeeded().Output.Split('\n');
        Assert.All(formulas, (formula, i) =>
        {
            Assert.Equal(lines[2 * i].Split('\t'), _table.Names(formula));
            Assert.Equal(
                lines[(2 * i) + 1].Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
                FormulaTable.Values(_table.Frame(formula)).SelectMany(row => row),
                (expected, actual) => Math.Abs(expected - actual) <= 1e-11 * Math.Max(1, Math.Abs(expected)));
        });
    }

    [Theory]
    [InlineData("y ~ scale(x) + poly(z, 3) * h + I(x - mean(x))")]
    [InlineData("y ~ relevel(g, 'c') + factor(n) + factor(tiny) + tf + I(x > 50) + as.numeric(factor(h))")]
    public void New_rows_get_the_training_datas_scaling_bases_and_levels(string formula)
    {
        var training = _table.Frame(formula);
        var fresh =
            training.On(_table.Read("new.csv", [FormulaTable.Row(5), FormulaTable.Row(23)]), training.Formula.Inputs);
        var expected = FormulaTable.Values(training);
        Assert.Equal([expected[4], expected[22]], FormulaTable.Values(fresh));
    }

    [Fact]
    public void A_new_level_is_refused_by_its_line()
    {
        var rows = _table.Read(
            "new.csv", [FormulaTable.Row(5), FormulaTable.Row(6).Replace(",c,", ",d,", StringComparison.Ordinal)]);
        var training = _table.Frame("y ~ g");
        var error = Assert.Throws<InputException>(() => training.On(rows, training.Formula.Inputs));
        Expect.Mentions(error.Message, "new.csv, line 3: g is \"d\"", "a, b, c");
    }

    public void Dispose() => _table.Dispose();
}
