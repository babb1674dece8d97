using CsCheck;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Predictions;

/// <summary>A script's prediction for a row depends on that row and the fit alone, or a warning says otherwise.</summary>
public sealed class RowIndependenceTests
{
    private static readonly double[] X = [1, 2, 6, 3, 8, 4], Y = [2, 3, 9, 5, 11, 4];
    private static readonly object Data = new { x = X, y = Y, g = new[] { "a", "b", "c", "a", "b", "c" } };

    // Each is a term of x, whose fitted mean is 4, sum 24, greatest value 8 and variance 6.8, at the new x = 10.
    private static readonly Dictionary<string, (Func<ModelData, Real, Vector> Term, double AtTen)> Kept = new()
    {
        ["matrix"] = ((d, b) => b * (d.Matrix("x", "x").Column(1) - Mean(d.Matrix("x", "x").Column(1))), 12),
        ["where"] = ((d, b) => b * (d["x"] - Mean(Where(d["x"] > 5, 5, d["x"]))), 2 * (10 - (20 / 6.0))),
        ["sum over length"] = ((d, b) => b * (d["x"] - (Sum(d["x"]) / d["x"].Length)), 12),
        ["share"] = ((d, b) => b * d["x"] / Sum(d["x"]), 20 / 24.0),
        ["parameter inside"] = ((d, b) => (b * d["x"]) - Mean(b * d["x"]), 12),
        ["two alike"] = ((d, b) => (b * d["x"]) - Max(b * d["x"]) + Max(Square(b) * d["x"]), 20 - 16 + 32),
        ["response"] = ((d, b) => (b * d["x"] / StandardDeviation(d["x"])) + Min(d["y"]), (20 / Math.Sqrt(6.8)) + 2),
        ["in a loop"] = ((d, b) => d["x"].Select(x => b * (x - Mean(d["x"]))).ToArray(), 12),
        ["softmax"] = ((d, b) => LogSoftmax(b * d["x"]), 20 - Math.Log(X.Sum(x => Math.Exp(2 * x)))),
    };

    private static readonly Dictionary<string, Func<ModelData, Real, Vector>> Plain = new()
    {
        ["LINQ"] = (d, b) => b * (d["x"] - d["x"].Average()),
        ["greatest"] = (d, b) => b * d["x"] / d["x"].Max(),
        ["first row"] = (d, b) => b * (d["x"] - d["x"][0]),
        ["position"] = (d, b) => b * (Vector)Enumerable.Range(0, d["x"].Length).ToArray(),
        ["running total"] = (d, b) => b * CumulativeSum(d["x"]),
        ["length"] = (d, b) => b * d["x"] / d["x"].Length,
    };

    public static TheoryData<string> KeptNames => [.. Kept.Keys];

    public static TheoryData<string> PlainNames => [.. Plain.Keys];

    [Theory]
    [MemberData(nameof(KeptNames))]
    public void What_is_computed_across_rows_keeps_its_fitted_value(string name)
    {
        var fit = Line(Kept[name].Term);
        Expect.Relative(Kept[name].AtTen, fit.Means(new { x = new[] { 10, 11 } })[0], 1e-12);
        Assert.Empty(fit.Remarks.Warnings);
    }

    [Theory]
    [MemberData(nameof(PlainNames))]
    public void What_plain_code_computes_across_rows_is_warned_of(string name)
    {
        var fit = Line(Plain[name]);
        fit.On(new { x = new[] { 10, 11 } });
        Expect.Mentions(Assert.Single(fit.Remarks.Warnings), "depends on the other rows");

        fit.On(Data);
        Assert.Empty(fit.Remarks.Warnings);
    }

    [Theory]
    [InlineData("greatest")]
    [InlineData("least")]
    [InlineData("split")]
    public void Few_distinct_values_hide_no_dependence(string way) => Assert.All(Enumerable.Range(1, 20), seed =>
    {
        var random = new RandomSource(seed);
        double[] Column(int values) => [.. Enumerable.Range(0, 40).Select(_ => Math.Floor(values * random.NextUniform()))];
        Vector Term(DataVector x) => way switch
        {
            "greatest" => x / x.Max(),
            "least" => x - x.Min(),
            _ => Where(x > x.Average(), 1, 0),
        };
        var fit = new ScriptFit(
            d => Observe("y", BernoulliLogit(Sample("b", Flat()) * Term(d["x"] + 1)), d["y"]),
            new { x = Column(3), y = Column(2) },
            2);
        fit.On(new { x = new[] { 1, 0 } });
        Expect.Mentions(Assert.Single(fit.Remarks.Warnings), "depends on the other rows");
    });

    [Fact]
    public void A_mean_that_is_taken_for_each_row_is_that_rows_own()
    {
        var overLevels = new ScriptFit(
            d =>
            {
                var a = Sample("a", Flat(), d.Groups("g"));
                Observe("y", Normal(d["x"].Select(x => Mean(a * x)).ToArray(), 1), d["y"]);
            },
            Data,
            [1, 2, 6]);
        Assert.Equal([30, 33], overLevels.Means(new { x = new[] { 10, 11 }, g = new[] { "a", "a" } }).Select(m => Math.Round(m, 9)));
        Assert.Empty(overLevels.Remarks.Warnings);

        Vector OfColumns(DataMatrix x) => Enumerable.Range(0, x.Columns).Select(j => Mean(x.Column(j))).ToArray();
        var wide = new ScriptFit(
            d => Observe("y", Normal(Sample("b", Flat()) * OfColumns(d.Matrix("X")), 1), d["y"]),
            new { X = new[,] { { 1, 2, 3 }, { 3, 6, 9 } }, y = Y[..3] },
            2);
        Assert.Equal([40, 60], wide.Means(new { X = new[,] { { 10, 20 }, { 30, 40 } }, y = Y[..2] }));
        Assert.Empty(wide.Remarks.Warnings);
    }

    [Fact]
    public void A_series_is_predicted_one_step_ahead_with_a_note()
    {
        var fit = new ScriptFit(d => Observe("y", Normal(Sample("b", Flat()) * d["y"][..^1], 1), d["y"][1..]), Data, 2);
        var last = new { y = new[] { 7, 8, double.NaN } };
        Assert.Equal([14, 16], fit.Means(last));
        Assert.Equal([1, 2], fit.On(last).Responses[0].Rows!);
        Assert.Empty(fit.Remarks.Warnings);
        Expect.Mentions(fit.Remarks.Notes[0], "from those before it");
    }

    [Fact]
    public void A_total_that_is_observed_is_taken_anew()
    {
        var fit = new ScriptFit(d => Observe("total", Normal(Sum(Sample("b", Flat()) * d["x"]), 1), 50), Data, 2);
        Assert.Equal([42], fit.Means(new { x = new[] { 10, 11 } }));
        Assert.Empty(fit.Remarks.Warnings);
    }

    [Theory]
    [InlineData("Mean", false)]
    [InlineData("Sum", false)]
    [InlineData("loop", true)]
    public void A_new_level_does_not_move_the_fitted_ones(string centre, bool isWarned)
    {
        var fit = new ScriptFit(
            d =>
            {
                var (g, raw) = (d.Groups("g"), Sample("raw", Normal(0, 20), d.Groups("g")));
                var mean = centre switch { "Mean" => Mean(raw), "Sum" => Sum(raw) / g.Count, _ => Mean(raw.ToArray()) };
                Observe("y", Normal((raw - mean)[g], 1), d["y"]);
            },
            Data,
            [1, 2, 6]);
        var means = fit.Means(new { g = new[] { "a", "zz" } });
        Expect.Mentions(Assert.Single(fit.Remarks.Notes), "\"zz\"");
        Assert.Equal(isWarned, fit.Remarks.Warnings.Any(warning => warning.Contains("new levels change")));
        Assert.Equal(isWarned, Math.Abs(means[0] + 2) > 1e-12);
    }

    [Theory]
    [InlineData("A", "a")]
    [InlineData("site_7", "Site 07")]
    [InlineData("site 70", null)]
    [InlineData("Site 08", null)]
    [InlineData("B-", null)]
    public void A_near_twin_of_a_fitted_level_is_warned_of(string level, string? twin)
    {
        var fit = new ScriptFit(
            d => Observe("y", Normal(Sample("e", Normal(0, 1), d.Groups("g"))[d.Groups("g")], 1), d["y"]),
            new { g = new[] { "a", "Site 07", "B+" }, y = Y[..3] },
            [1, 2, 3]);
        fit.On(new { g = new[] { level } });
        Assert.Equal(twin is null ? 0 : 1, fit.Remarks.Warnings.Count(warning => warning.Contains($"like \"{twin}\"")));
        Assert.Equal(twin is null ? 0 : 1, fit.Remarks.Warnings.Count);
    }

    [Fact]
    public void An_effect_for_each_row_is_drawn_anew_or_its_matching_is_warned_of()
    {
        var fit = new ScriptFit(
            d => Observe("y", Normal(d["x"] + Sample("e", Normal(0, 1e-6), d["x"].Length), 1), d["y"]), Data, Y);
        Assert.Equal([10, 11], fit.Means(new { x = new[] { 10, 11 } }).Select(mean => Math.Round(mean, 3)));
        Expect.Mentions(Assert.Single(fit.Remarks.Notes), "drawn anew: e");

        fit.On(new { x = X.Reverse() });
        Expect.Mentions(Assert.Single(fit.Remarks.Warnings), "matched by position");
    }

    [Fact]
    public void Effects_that_link_the_rows_are_not_drawn_for_other_rows()
    {
        var fit = new ScriptFit(
            d => Observe("y", Normal(CumulativeSum(Sample("step", Normal(0, 1), d["x"].Length)), 1), d["y"]), Data, Y);
        Expect.Mentions(Assert.Throws<InputException>(() => fit.On(new { x = X[..2] })).Message, "\"step\"", "depend");
    }

    [Fact]
    public void A_missing_predictor_that_is_named_by_its_row_is_not_taken_for_a_new_one()
    {
        var fit = new ScriptFit(
            d =>
            {
                var x = d.WithMissing("x");
                for (var i = 0; i < x.Length; i++)
                {
                    Observe("y", Normal(double.IsNaN(x[i]) ? Sample($"x{i}", Normal(0, 1e-6)) : x[i], 1), d["y"][i]);
                }
            },
            new { x = new[] { double.NaN, 2, 3, 4, 5, 6 }, y = Y },
            100);
        Assert.Equal([0, 9], fit.Means(new { x = new[] { double.NaN, 9 } }).Select(mean => Math.Round(mean, 3)));
    }

    [Fact]
    public void An_edit_of_the_data_does_not_outlast_its_run()
    {
        var fit = Line((d, b) =>
        {
            Matrix x = d.Matrix("x");
            for (var i = 0; i < x.Rows; i++)
            {
                x[i, 0] /= 10;
            }

            return x * Vector.Of(b);
        });
        Assert.Equal(X.Select(x => 2 * (x / 10)), fit.Means(null));
        Assert.Equal([2], fit.Means(new { x = new[] { 10 } }));
    }

    [Fact]
    public async Task A_model_that_runs_again_sees_its_changed_array_and_the_earlier_fit_does_not()
    {
        double[] y = [1, 1, 1, 1];
        var experiment = new SampleExperiment
        {
            Seed = 1,
            Target = PluginChoice.Of(new LambdaModel(() => Observe("y", Normal(Sample("mu", Flat()), 1), y))),
        };
        var earlier = Lab.Run(experiment);
        Array.Fill(y, 50);
        Expect.Moments(Lab.Run(experiment), "mu", 50, 0.5);
        Assert.Equal(1, (await Lab.Runner.PredictAsync(earlier)).Predictions[0].Observed);
    }

    [Fact]
    public void Generated_scripts_give_each_row_the_same_mean_in_any_order_subset_or_company()
    {
        // A script is a list of steps, each of which changes a vector over the rows.
        Func<Vector, ModelData, Vector, Vector>[] steps =
        [
            (v, _, _) => v - Mean(v),
            (v, _, _) => v / (1 + StandardDeviation(v)),
            (v, _, _) => (v - Min(v)) / (1 + Max(v) - Min(v)),
            (v, _, _) => Where(v > Mean(v) + 0.0123, v, 0.5 * v),
            (v, _, _) => Tanh(v),
            (v, d, _) => v + Log(d["x"]),
            (v, d, _) => v * (d.Matrix("x", "z").Column(1) - Mean(d.Matrix("x", "z").Column(1))),
            (v, d, effects) => v + (effects - Mean(effects))[d.Groups("g")],
            (v, _, effects) => v * effects[0],
            (v, d, effects) => v + (d.Matrix("x", "z") * effects[..2]),
        ];
        var random = new RandomSource(1);
        var rows = Enumerable.Range(0, 12)
            .Select(i => (X: 1 + (9 * random.NextUniform()), Z: random.NextNormal(), G: $"g{i % 3}")).ToList();
        static object Columns(List<(double X, double Z, string G)> rows) =>
            new { x = rows.Select(r => r.X), z = rows.Select(r => r.Z), g = rows.Select(r => r.G), y = rows.Select(r => r.Z) };
        Property.Holds(
            Gen.Select(Gen.Int[0, steps.Length - 1].Array[1, 6], Gen.Int[0, 11].Array[1, 15], Gen.Bool),
            each =>
            {
                var (script, chosen, hasCompany) = each;
                var fit = new ScriptFit(
                    d =>
                    {
                        var effects = Sample("e", Normal(0, 1), d.Groups("g"));
                        Observe("y", Normal(script.Aggregate((Vector)d["x"], (v, k) => steps[k](v, d, effects)), 1), d["y"]);
                    },
                    Columns(rows),
                    [0.7, -1.1, 0.3]);
                var (whole, company) = (fit.Means(null), hasCompany ? new[] { (500.0, -40.0, "stranger") } : []);
                var means = fit.Means(Columns([.. chosen.Select(row => rows[row]), .. company]));
                Assert.Equal(chosen.Select(row => whole[row]), means[..chosen.Length], (a, b) => Math.Abs(a - b) < 1e-9);
                Assert.Empty(fit.Remarks.Warnings);
            });
    }

    private static ScriptFit Line(Func<ModelData, Real, Vector> term) =>
        new(d => Observe("y", Normal(term(d, Sample("b", Flat())), 1), d["y"]), Data, 2);
}
