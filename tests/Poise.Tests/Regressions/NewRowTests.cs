using static Poise.Tests.Regressions.Sheet;

namespace Poise.Tests.Regressions;

/// <summary>Every new row gets one prediction, of what was fitted, or a word on why not.</summary>
public sealed class NewRowTests : IDisposable
{
    private const string Binomial = "'family':'binomial',";

    // An intercept and a slope under which x = 0 has a chance of 0.2.
    private static readonly double[] Fifth = [Math.Log(0.25), 1];

    private readonly Sheet _sheet = new();

    [Fact]
    public void A_row_that_lacks_a_predictor_or_a_group_is_NA_in_its_place()
    {
        var fit = Grouped("y ~ x + (1 | g)");
        var (predictor, remarks) =
            _sheet.Predict(fit, "x,g,y", "9,g03,1", "NA,g01,2", "5,NA,3", "5,,NA", "3,g02,27");
        double[] parameters = [1, 2, 1, 1, 10, 20, 30];
        Assert.Equal([49, double.NaN, double.NaN, double.NaN, 27], Means(predictor, parameters));
        Assert.Equal([0, 1, 2, 3, 4], predictor.Responses[0].Rows!);
        Expect.Mentions(Assert.Single(remarks.Warnings), "NA for rows 2, 3, 4", "1 in x, 2 in g");

        var likelihoods = new double[5];
        predictor.LogLikelihoods(parameters, likelihoods);
        Assert.Equal([false, true, true, true, false], likelihoods.Select(double.IsNaN));
        Assert.Equal(-Math.Log(2 * Math.PI) / 2, likelihoods[4], 1e-12);
    }

    [Fact]
    public void New_groups_are_named_and_near_twins_warned_of()
    {
        var fit = Grouped("y ~ x + (1 | g)");
        var (_, plain) = _sheet.Predict(fit, "x,g", "1,g01", "1,other");
        Expect.Mentions(Assert.Single(plain.Notes), "levels of g", "\"other\"");
        Assert.Empty(plain.Warnings);
        Expect.Mentions(Assert.Single(_sheet.Predict(fit, "x,g", "1,G1").Remarks.Warnings), "\"G1\" like \"g01\"");
    }

    [Fact]
    public void A_column_that_is_only_summarised_is_not_asked_for() =>
        Assert.Equal([0.5], Means(_sheet.Predict(Grouped("y ~ I(z/max(x))"), "z", "7").Predictor, 0, 1, 1));

    [Theory]
    [InlineData("cbind(s, n - s)", "x,n", "0,200", 40)]
    [InlineData("cbind(s, n - s)", "x,n,s", "0,200,NA", 40)]
    [InlineData("cbind(n - f, f)", "x,n", "0,200", 40)]
    [InlineData("cbind(s, I(2*n - (s + 1)))", "x,n", "0,8", 3)]
    [InlineData("cbind(s, 50 - s)", "x", "0", 10)]
    [InlineData("cbind(s, f)", "x,s,f", "0,30,70", 20)]
    public void The_trials_follow_from_what_the_new_data_have(string response, string header, string row, double mean)
    {
        var (predictor, remarks) = _sheet.Predict(Counts($"{response} ~ x"), header, row);
        Assert.Equal(mean, Assert.Single(Means(predictor, Fifth)), 1e-9);
        Assert.Empty(remarks.Warnings);
    }

    [Theory]
    [InlineData("cbind(s, f) ~ x", "", "x,n", "0,200", "s + f")]
    [InlineData("cbind(s, n - s) ~ x", "", "x,n", "0,NA", "give n")]
    [InlineData("p ~ x", "'weights':'n'", "x", "0", "give n")]
    public void Unknown_trials_are_warned_of(string formula, string options, string header, string row, string need)
    {
        var (predictor, remarks) = _sheet.Predict(Counts(formula, options), header, row);
        Assert.Equal(0.2, Assert.Single(Means(predictor, Fifth)), 1e-12);
        Expect.Mentions(Assert.Single(remarks.Warnings), "one trial", need);
    }

    [Fact]
    public void A_share_is_predicted_as_a_share_and_is_no_density()
    {
        var fit = Counts("p ~ x", "'weights':'n'");
        var (predictor, _) = _sheet.Predict(fit, "x,n", "0,10000", "0,0");
        var (means, draws) = (new double[2], new double[2]);
        predictor.Predict(Fifth, new(1), means, draws);
        Assert.All(means, mean => Assert.Equal(0.2, mean, 1e-12));
        Expect.Near(0.2, draws[0], Math.Sqrt(0.2 * 0.8 / 10000));

        var response = ((IPredictiveTarget)fit.Target).Predictor().Responses[0];
        Assert.Equal(0.15, response.Values.Span[0], 1e-12);
        Assert.All(response.Kinds!, kind => Assert.Equal(ObservationKind.Probability, kind));
        Assert.Null(response.Weights);
    }

    [Fact]
    public void A_response_has_its_labels_and_its_weights()
    {
        string[] rows = ["no,1,2", "yes,2,3", "no,3,0", "yes,4,1", "no,5,4"];
        Response Of(string formula, string options) =>
            ((IPredictiveTarget)_sheet.Fit(formula, "y,x,w", rows, Binomial + options).Target).Predictor().Responses[0];
        Assert.Equal([2, 3, 1, 4], Of("y ~ x", "'weights':'w'").Weights!);
        Assert.Equal("yes", Of("y ~ x", "").Labels![1]);
        Assert.Equal("no", Of("y ~ x", "'success':'no'").Labels![1]);
        Assert.Equal("no", Of("factor(y, levels = c('yes', 'no')) ~ x", "").Labels![1]);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("", "'family':'student-t'")]
    [InlineData("linear", "")]
    public void A_line_through_zeros_and_ones_gets_a_note(string target, string options) => Expect.Mentions(
        Prepared.Of(target, _sheet.Write("y,x", ["0,1", "1,2", "0,3", "1,4", "1,5"]), "y ~ x", options).Notes,
        "only 0 and 1",
        "binomial");

    public void Dispose() => _sheet.Dispose();

    private Prepared Grouped(string formula) => _sheet.Fit(
        formula, "y,x,z,g", Enumerable.Range(0, 15).Select(i => Line(i * i % 7, i, i % 4, $"g0{1 + (i % 3)}")));

    private Prepared Counts(string formula, string options = "") => _sheet.Fit(
        formula,
        "x,s,f,n,p",
        Enumerable.Range(3, 8).Select(s => Line(s % 3, s, 20 - s, 20, s / 20.0)),
        Binomial + options);
}
