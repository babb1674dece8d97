using MathNet.Numerics.Statistics;
using Poise.Modeling;
using static Poise.Modeling.Language;
using Plain = MathNet.Numerics.Distributions;

namespace Poise.Tests.Modeling;

public sealed class PredictionTests
{
    /// <summary>tau, z[a], z[b], beta.</summary>
    private static readonly double[] Values = [2, 0.5, -1, 3];

    private readonly LambdaModel _model = new(
        data =>
        {
            var g = data.Groups("g");
            var tau = Sample("tau", HalfNormal(1));
            var alpha = Report("alpha", tau * Sample("z", Normal(0, 1), g));
            var x = data["x"] - Mean(data["x"]);
            Observe("outcome", Normal(alpha[g] + (Sample("beta", Normal(0, 2 * tau)) * x), 0.5), Log(data["y"]));
        },
        DataSource.FromArrays(new { g = new[] { "b", "a", "b" }, x = new[] { 1, 2, 6 }, y = new[] { 1, 2, 3 } }));

    [Fact]
    public void The_model_describes_itself()
    {
        Assert.Equal(["tau", "z[a]", "z[b]", "beta"], _model.ConstrainedNames);
        Assert.Equal(["alpha[a]", "alpha[b]"], _model.DerivedNames);
        Assert.Equal(["tau ~ HalfNormal(1)", "z ~ Normal(0, 1)", "beta ~ Normal(0, 2 * tau)"], _model.Priors);
        Assert.Equal([true, true, false], new[] { "z[a]", "alpha[b]", "tau" }.Select(_model.IsGroupEffect));
        Assert.True(_model.HasProperPrior);
        Assert.False(new LambdaModel(() => Sample("x", Flat())).HasProperPrior);
    }

    [Fact]
    public void The_pointwise_log_likelihoods_and_the_prior_make_up_the_density()
    {
        double[] pointwise = new double[3], point = new double[4];
        _model.Predictor().LogLikelihoods(Values, pointwise);
        Probe.Close(Plain.Normal.PDFLn(1 - 3, 0.5, Math.Log(2)), pointwise[1]);
        _model.Unconstrain(Values, point);
        Probe.Close(_model.LogDensity(point), pointwise.Sum() + _model.LogPrior(point, []));
    }

    [Fact]
    public void New_rows_keep_the_fitted_levels_and_centre_and_a_new_level_is_drawn()
    {
        const int Count = 4000;
        var predictor =
            _model.Predictor(DataSource.FromArrays(new { g = new[] { "b", "a new one" }, x = new[] { 4, 3 } }));
        Assert.Equal([double.NaN, double.NaN], Assert.Single(predictor.Responses).Values.ToArray());

        var random = new RandomSource(1);
        double[] means = new double[2], draws = new double[2], unseen = new double[Count];
        for (var i = 0; i < Count; i++)
        {
            predictor.Predict(Values, random, means, draws);
            Assert.Equal(-2 + 3, means[0]);
            unseen[i] = draws[1];
        }

        const double Variance = (2 * 2) + (0.5 * 0.5);
        Expect.Near(0, unseen.Mean(), Math.Sqrt(Variance / Count));
        Expect.Near(Variance, unseen.Variance(), Variance * Math.Sqrt(2.0 / Count));
    }

    [Fact]
    public void New_rows_must_have_the_predictors() => Expect.Mentions(
        Assert.Throws<InputException>(() => _model.Predictor(DataSource.FromArrays(new { g = new[] { "b" } }))).Message,
        "PredictionTests.cs",
        "\"x\"");

    [Fact]
    public void A_definition_that_changes_between_runs_is_refused()
    {
        var runs = 0;
        var model = new LambdaModel(() => Observe("y", Normal(Sample("mu", Flat()), 1), runs++));
        Assert.Contains("gave another model", Assert.Throws<InputException>(() => model.Predictor()).Message);
    }
}
