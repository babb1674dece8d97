using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Predictions;

/// <summary>Every row gets one prediction under its own number, or there is a word on why not.</summary>
public sealed class EveryRowTests
{
    private const double Gap = double.NaN;

    private static readonly object Data = new
    {
        x = new[] { 1, 2, 3, 4, 5 },
        y = new[] { 0, 2.5, 0, 4.5, 7 },
        gappy = new[] { 3, Gap, 3, Gap, 8 },
        status = new[] { 1, 0, 1, 1, 0 },
        w = new[] { 1, 2, 3, 1, 1 },
        g = new[] { "low", "high", "low", "mid", "mid" },
    };

    private static readonly object Two = new { x = new[] { 10, 20 } };

    [Fact]
    public void A_model_without_predictors_predicts_as_many_rows_as_there_are()
    {
        var fit = new ScriptFit(d => Observe("y", Normal(Sample("mu", Flat()), 1), d["y"]), Data, 7);
        Assert.Equal([7, 7], fit.Means(Two));
        Assert.Equal([7], fit.Means(new { note = new[] { "anything" } }));
    }

    [Fact]
    public void Stans_data_state_their_number_of_rows()
    {
        var fit = new ScriptFit(
            d => Observe("y", Normal(Repeat(Sample("mu", Flat()), d.Number("N")), 1), d["y"]),
            new { N = 2, y = new[] { 1, 2 } },
            7);
        Assert.Equal([7, 7, 7], fit.Means(new { N = 3 }));
    }

    [Fact]
    public void A_loop_that_branches_on_the_response_predicts_rows_that_lack_it()
    {
        var fit = Hurdle(mean: (x, _) => x);
        Assert.Equal([0.25, 0.25, 10, 20], fit.Means(Two));
        Assert.All(fit.On(Two).Responses, response => Assert.Equal([Gap, Gap], response.Values.ToArray()));
        Assert.Empty(fit.Remarks.Warnings);
    }

    [Fact]
    public void A_branch_whose_prediction_needs_the_response_is_refused() => Expect.Mentions(
        Assert.Throws<InputException>(() => Hurdle(mean: (x, y) => x + y).On(Two)).Message, "\"amount\"", "lack");

    [Theory]
    [InlineData("loop")]
    [InlineData("read first")]
    [InlineData("LINQ")]
    [InlineData("indices")]
    public void Observations_that_skip_rows_keep_the_datas_numbers(string way)
    {
        var fit = new ScriptFit(
            d =>
            {
                var (mu, y, x) = (Sample("mu", Flat()), d.WithMissing("gappy"), d["x"]);
                int[] known = [.. Enumerable.Range(0, y.Length).Where(i => !double.IsNaN(y[i]))];
                Action observe = way switch
                {
                    "loop" => () => Array.ForEach(known, i => Observe("v", Normal(mu * x[i], 1), Math.Log(y[i]))),
                    "read first" => () => Array.ForEach(known, i => Later(y[i], mu * x[Math.Max(0, i - 1)])),
                    "LINQ" => () => Observe("v", Normal(mu, 1), y.Where(double.IsFinite).ToArray()),
                    _ => () => Observe("v", Normal(mu, 1), y[known]),
                };
                observe();
            },
            Data,
            1);
        static void Later(double value, Real mean) => Observe("v", Normal(mean, 1), value);
        Assert.Equal([0, 2, 4], fit.On(null).Responses[0].Rows!);
    }

    [Fact]
    public void A_difference_belongs_to_its_later_row_and_a_predictor_is_no_response_by_chance()
    {
        var fit = new ScriptFit(
            d =>
            {
                var b = Sample("b", Flat());
                for (var t = 1; t < d["y"].Length; t++)
                {
                    Observe("rise", BernoulliLogit(d["status"][t] == 1 ? b : 0), d["y"][t] - d["y"][t - 1] > 0 ? 1 : 0);
                }
            },
            Data,
            1);
        Assert.Equal([1, 2, 3, 4], fit.On(null).Responses[0].Rows!);
        Expect.Mentions(Assert.Throws<InputException>(() => fit.On(new { y = new[] { 1, 2 } })).Message, "\"status\"");
    }

    [Fact]
    public void Several_columns_under_one_name_are_numbered_by_position()
    {
        var fit = new ScriptFit(
            d =>
            {
                var mu = Sample("mu", Flat());
                Observe("v", Normal(mu, 1), d["y"]);
                Observe("v", Normal(mu, 1), d["x"]);
            },
            Data,
            1);
        Assert.Null(fit.On(null).Responses[0].Rows);
    }

    [Fact]
    public void New_rows_need_neither_flags_nor_weights_nor_categories()
    {
        var fit = new ScriptFit(
            d =>
            {
                var rate = Sample("rate", HalfFlat());
                Observe("y", Exponential(rate / d["x"]).RightCensored(1 - d["status"]), d["y"], d["w"]);
                Observe("g", Categorical([0.5, 0.25, 0.25]), d.Groups("g"), d["w"]);
            },
            Data,
            2);
        Assert.Equal([5, 10, 1.75, 1.75], fit.Means(Two), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([Gap], fit.On(new { x = new[] { 1 }, y = new[] { 3 } }).Responses[0].Values.ToArray());
    }

    private static ScriptFit Hurdle(Func<double, double, double> mean) => new(
        d =>
        {
            var (p, y) = (Sample("p", Beta(1, 1)), d["y"]);
            for (var i = 0; i < y.Length; i++)
            {
                Observe("zero", Bernoulli(p), y[i] == 0 ? 1 : 0);
                if (y[i] > 0)
                {
                    Observe("amount", Normal(mean(d["x"][i], y[i]), 1), y[i]);
                }
            }
        },
        Data,
        0.25);
}
