using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Predictions;

/// <summary>Categories keep their order, their names and their numbers.</summary>
public sealed class CategoryMeaningTests
{
    private static readonly string[] Scale = ["never", "rarely", "often", "always"];

    [Fact]
    public async Task A_given_order_decides_the_sign_and_predictions_are_of_the_labels()
    {
        var random = new RandomSource(1);
        double[] x = [.. Enumerable.Range(0, 300).Select(_ => random.NextNormal())];
        string Answer(double at)
        {
            var latent = (1.5 * at) + Math.Log(random.NextExponential() / random.NextExponential());
            return Scale[new[] { -1.5, 0, 1.5 }.Count(cut => latent > cut)];
        }

        var data = DataSource.FromArrays(new { x, answer = Array.ConvertAll(x, Answer) });
        SampleResult Fit(params string[] levels) => Lab.Run(new SampleExperiment
        {
            Seed = 1,
            Target = PluginChoice.Of(new LambdaModel(
                d => Observe(
                    "answer",
                    OrderedLogistic(Sample("b", Normal(0, 5)) * d["x"], Sample("cuts", Ordered(Normal(0, 5), 3))),
                    d.Groups("answer", levels)),
                data)),
        });
        var (sorted, given) = (Fit(), Fit(Scale));
        Expect.Warns(sorted, "only alphabetical", "always, never, often, rarely");
        Assert.Empty(given.Warnings);
        Assert.Contains(given.Notes, note => note.Contains("1 = never, 2 = rarely, 3 = often, 4 = always"));
        Expect.Near(1.5, given.Summary["b"].Mean, given.Summary["b"].StandardDeviation);

        var predicted = await Lab.Runner.PredictAsync(given, DataSource.FromArrays(new { x = new[] { -4, 4 } }));
        Assert.Equal(["never", "always"], predicted.Predictions.Select(row => row.Label));
        var compared = await Lab.Runner.CompareAsync(new Dictionary<string, SampleResult> { ["a"] = sorted, ["b"] = given });
        Assert.Equal("b", compared.Ranking[0].Name);
    }

    [Theory]
    [InlineData(new[] { 1, 2, 4, 4 }, new[] { 0.1, 0.2, 0.3, 0.4 }, new[] { 0.1, 0.2, 0.4, 0.4 }, 3)]
    [InlineData(new[] { 3, 2 }, new[] { 0.1, 0.2, 0.3, 0.4 }, new[] { 0.3, 0.2 }, 3)]
    [InlineData(new[] { -1, 0, 5 }, new[] { 0.5, 0.3, 0.2 }, new[] { 0.5, 0.3, 0.2 }, 0.5)]
    public void Whole_numbers_stand_for_themselves(int[] values, double[] chances, double[] expected, double mean)
    {
        var fit = new ScriptFit(
            d => Observe("k", Categorical(chances + (0 * Sample("u", Flat()))), d.Groups("k")), new { k = values }, 1);
        var (predictor, logs, draws) = (fit.On(null), new double[values.Length], new double[values.Length]);
        predictor.LogLikelihoods([1], logs);
        Assert.Equal(expected, logs.Select(Math.Exp), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(values.Select(value => (double)value), predictor.Responses[0].Values.ToArray());
        Expect.Relative(mean, fit.Means(null)[0], 1e-12);
        predictor.Predict([1], new RandomSource(1), [], draws);
        Assert.All(draws, draw => Assert.Contains(draw, predictor.Responses[0].Labels!.Keys));
        Assert.Equal(values[0] < 0, fit.Prepared().Notes.Any(note => note.Contains("1 = -1")));
    }

    [Fact]
    public void Indices_with_a_gap_reach_their_own_elements_or_are_warned_of()
    {
        var data = new { k = new[] { 1, 2, 4 }, y = new[] { 0, 0, 0 } };
        double[] effects = [10, 20, 30, 40];
        var whole = new ScriptFit(d => Observe("y", Normal(Sample("a", Flat(), 4)[d.Groups("k")], 1), d["y"]), data, effects);
        Assert.Equal([10, 20, 40], whole.Means(null));
        Assert.Equal([30, 40], whole.Means(new { k = new[] { 3, 4 } }));

        ScriptFit Loop(Func<Groups, Extent> size) => new(
            d => Observe("y", Normal(Sample("a", Flat(), size(d.Groups("k")))[d.Groups("k")[2]], 1), 0), data);
        Expect.Mentions(Assert.Single(Loop(_ => 4).Prepared().Warnings), "skips some numbers");
        Assert.Empty(Loop(groups => groups).Prepared().Warnings);
    }

    [Fact]
    public void A_category_that_never_occurs_is_warned_of_until_the_levels_are_given()
    {
        ScriptFit Fit(params string[] levels) => new(
            d => Observe("g", Categorical(Sample("p", Dirichlet(1, 1, 1))), d.Groups("g", levels)),
            new { g = new[] { "a", "c" } });
        Expect.Mentions(Assert.Single(Fit().Prepared().Warnings), "3 categories");
        Assert.Empty(Fit("a", "b", "c").Prepared().Warnings);
        Assert.Equal([1, 3], Fit("a", "b", "c").On(null).Responses[0].Values.ToArray());
        Expect.Mentions(Assert.Throws<InputException>(() => Fit("a", "b", "C").Prepared()).Message, "\"c\" in row 2");
        Expect.Mentions(Assert.Throws<InputException>(() => Fit("a", "a", "c").Prepared()).Message, "twice");
    }

    [Fact]
    public void Levels_that_a_loop_observes_keep_their_labels_and_their_warning()
    {
        var fit = new ScriptFit(
            d =>
            {
                var (g, b) = (d.Groups("g"), Sample("b", Flat()));
                for (var i = 0; i < g.Length; i++)
                {
                    Observe("g", OrderedLogistic(b * d["x"][i], [-1, 0, 1]), g[i] + 1);
                }
            },
            new { g = Scale, x = new[] { 2, 1, 3, 4 } });
        Expect.Mentions(Assert.Single(fit.Prepared().Warnings), "only alphabetical");
        Assert.Equal("always", fit.On(null).Responses[0].Labels![1]);
    }

    [Fact]
    public void Rising_effects_over_sorted_words_are_warned_of() => Expect.Mentions(
        Assert.Single(
            new ScriptFit(d => Sample("e", Ordered(Normal(0, 1), d.Groups("g"))), new { g = Scale }).Prepared().Warnings),
        "only alphabetical");

    [Fact]
    public void An_array_of_three_dimensions_is_no_matrix() => Expect.Mentions(
        Assert.Throws<InputException>(() => new ScriptFit(d => d.Matrix("A"), new { A = new int[2, 3, 2] }).Prepared()).Message,
        "2 × 3 × 2",
        "Data[\"A\"]");

    [Fact]
    public void Lists_of_names_and_doubles_as_indices_and_plain_matrices_compile()
    {
        var fit = new ScriptFit(
            d =>
            {
                var (b, m, one) = (Sample("b", Flat(), ["p", "q"]), new Matrix(2, 2), d["k"][0]);
                m[one, one - 1] = 3;
                var product = new double[,] { { 1, 2 }, { 3, 4 } } * b;
                Observe("y", Normal(product + m[one] + m.Column(one - 1) + d.Matrix("k", "k").Row(one), 1), d["k"]);
            },
            new { k = new[] { 1, 100 } },
            [10, 20]);
        Assert.Equal(["b[p]", "b[q]"], fit.Model.ConstrainedNames);
        Assert.Equal([50 + 3 + 100, 110 + 3 + 100], fit.Means(null));
    }
}
