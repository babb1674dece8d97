using Poise.Hosting.Data;
using Poise.Plugins.Regression.Columns;
using Poise.Plugins.Regression.Formulas;

namespace Poise.Tests.Regressions;

/// <summary>Names, arguments and missing cells mean what they mean in R.</summary>
public sealed class MeaningTests : IDisposable
{
    private const string Header = "y,t,F,PI,inf,on,x,z,g,packs,d";

    private static readonly string[] Rows =
    [
        "1,0,7,18,2,TRUE,1,20,never,NA,29 April 2022",
        "2,1,8,21,2,FALSE,2,NA,smoker,1.5,1 Jan 1970",
        "3,2,9,27,2,TRUE,4,3,smoker,NA,3 JANUARY 1970",
        "4,3,6,37,2,FALSE,8,5,never,NA,1 May 1970",
        "5,4,5,16,2,TRUE,16,1,smoker,0.5,01 feb 1970",
    ];

    private readonly Sheet _sheet = new();

    [Theory]
    [InlineData("I(on == T)", new double[] { 1, 0, 1, 0, 1 })]
    [InlineData("I(x + F)", new double[] { 8, 10, 13, 14, 21 })]
    [InlineData("ifelse(on, yes = F, no = T)", new double[] { 7, 1, 9, 1, 5 })]
    [InlineData("cos(pi*t)", new double[] { 1, -1, 1, -1, 1 })]
    [InlineData("I(x + Pi)", new double[] { 19, 23, 31, 45, 32 })]
    [InlineData("pmin(x, Inf)", new double[] { 1, 2, 4, 8, 16 })]
    [InlineData("T", new double[] { 0, 1, 2, 3, 4 })]
    [InlineData("I(T*x)", new double[] { 0, 2, 8, 24, 64 })]
    [InlineData("I(x*(T == 2))", new double[] { 0, 0, 4, 0, 0 })]
    [InlineData("ifelse(on, T, 0)", new double[] { 0, 0, 2, 0, 4 })]
    [InlineData("cos(pi*T)", new double[] { 1, -1, 1, -1, 1 })]
    [InlineData("I(x + pi) + pi", new double[] { 19, 23, 31, 45, 32 })]
    [InlineData("scale(T, T, scale = 2)", new double[] { -1, -0.5, 0, 0.5, 1 })]
    [InlineData("I(2*pi)", new double[] { 36, 42, 54, 74, 32 })]
    [InlineData("scale(x, center = F, scale = 2)", new double[] { 0.5, 1, 2, 4, 8 })]
    [InlineData("I(x/max(x, z, na.rm = TRUE))", new double[] { 0.05, 0.1, 0.2, 0.4, 0.8 })]
    [InlineData("I(x - min(x, 0.5, F))", new double[] { 0.5, 1.5, 3.5, 7.5, 15.5 })]
    [InlineData("I(x - mean(x, 0.4))", new double[] { -3, -2, 0, 4, 12 })]
    [InlineData("I(3*(x - mean(x, trim = 0.25)))", new double[] { -11, -8, -2, 10, 34 })]
    [InlineData("I(x - median(z, TRUE))", new double[] { -3, -2, 0, 4, 12 })]
    [InlineData("ifelse(g == 'smoker', packs, 0)", new double[] { 0, 1.5, 0, 0.5 })]
    [InlineData("I(g == 'smoker' & packs > 1)", new double[] { 0, 1, 0, 0 })]
    [InlineData("I(g == 'never' | log(packs) < 0)", new double[] { 1, 0, 1, 1 })]
    [InlineData("as.Date(d, '%d %b %Y')", new double[] { 19111, 0, 2, 120, 31 })]
    [InlineData("as.Date(d, '%d %B %Y')", new double[] { 19111, 0, 2, 120, 31 })]
    public void A_term_has_its_values(string term, double[] expected) => Assert.Equal(
        expected, FormulaTable.Values(Frame(term)).Select(row => row[1]), (a, b) => Math.Abs(a - b) < 1e-12);

    [Theory]
    [InlineData("I(x/sd(x, z))", "na.rm must be")]
    [InlineData("I(x/median(x, 0.4))", "na.rm must be")]
    [InlineData("I(x/mean(x, t))", "one number")]
    [InlineData("I(x/mean(x, TRUE))", "from 0 to 0.5")]
    [InlineData("I(x/max(na.rm = TRUE))", "a column is missing")]
    [InlineData("pmax(x, t, z)", "z is not supported")]
    [InlineData("round(x, 1)", "1 is not supported")]
    [InlineData("I(x %in% t)", "t is a column")]
    [InlineData("ifelse(x > 1, x, NA)", "line 2")]
    public void An_argument_is_never_ignored(string term, string reason) =>
        Expect.Mentions(Assert.Throws<InputException>(() => Frame(term)).Message, reason);

    [Theory]
    [InlineData("F ~ T + I(T*x)", "In T, I(T * x), T is the column t, not R's constant.")]
    [InlineData("y ~ I(on == T)", "In I(on == T), T is R's constant, not the column t.")]
    [InlineData("y ~ poly(x, 2, raw = T)", null)]
    public void A_note_says_whether_a_name_is_a_column_or_a_constant(string formula, string? note) => Assert.Equal(
        note, _sheet.Fit(formula, Header, Rows).Notes.Split('\n').SingleOrDefault(text => text.Contains("R's const")));

    [Fact]
    public void Failures_may_be_called_F()
    {
        var fit = _sheet.Fit("cbind(S, F) ~ 1", "s,f", ["1,5", "2,6", "3,7"], "'family':'binomial','priorSd':'flat'");
        var mode = new double[1];
        ((IConstrainedTarget)fit.Target).Constrain([0], mode);
        Assert.Equal(Math.Log(6.0 / 18), mode[0], 1e-3);
    }

    [Fact]
    public void Weights_do_not_count_in_their_own_mean()
    {
        var fit = _sheet.Fit("y ~ x", "y,x,w", ["1,1,1", "3,2,1", "2,3,2", "5,4,4"], "'weights':'w/mean(w)'");
        Expect.Mentions(fit.Notes, "times, 4 in all");
        Assert.Equal([3, 0.5], _sheet.Predict(fit, "y,x,w", "1,1,6", "2,2,1").Predictor.Responses[0].Weights!);
    }

    public void Dispose() => _sheet.Dispose();

    private DataFrame Frame(string term)
    {
        var file = new CsvFile { Path = new(_sheet.Write(Header, Rows)) };
        file.Prepare(new());
        return new(FormulaParser.Parse($"y ~ {term}", file), file, Naming.R, new());
    }
}
