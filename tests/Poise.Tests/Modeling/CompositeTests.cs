using Poise.Modeling;
using static Poise.Modeling.Language;
using static Poise.ObservationKind;
using Plain = MathNet.Numerics.Distributions;

namespace Poise.Tests.Modeling;

/// <summary>Truncation, censoring and mixtures, by row and of one another.</summary>
public sealed class CompositeTests
{
    private static readonly double[] Entry = [0.3, 0, 2], Time = [8.9, 4, 12], IsCensored = [1, 0, 0];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Late_entry_has_its_likelihood_in_either_order(bool truncatesFirst)
    {
        var model = new LambdaModel(
            data =>
            {
                var whole = Weibull(Exp(Sample("k", Flat())), 10);
                var each = truncatesFirst
                    ? whole.Truncated(lower: data["entry"]).RightCensored(data["flag"])
                    : whole.RightCensored(data["flag"]).Truncated(lower: data["entry"]);
                Observe("time", each, data["time"]);
            },
            DataSource.FromArrays(new { entry = Entry, time = Time, flag = IsCensored }));
        static double LogSurvival(double t) => -Math.Pow(t / 10, 1.8);
        var expected = Time.Select((t, i) =>
            (IsCensored[i] == 1 ? LogSurvival(t) : Plain.Weibull.PDFLn(1.8, 10, t)) - LogSurvival(Entry[i]));
        Probe.Close(expected.Sum(), model.LogDensity([Math.Log(1.8)]));
        model.HasTrueGradient([0.4]);
    }

    [Fact]
    public void A_censored_value_lies_within_its_truncation()
    {
        static double Between(double a, double b) => Math.Exp(-a) - Math.Exp(-b);

        var whole = Exponential(1);
        Distribution[] above =
        [
            whole.Truncated(1, 5).RightCensored(1), whole.RightCensored(1).Truncated(1, 5),
            whole.Truncated(1, 5).Censored(upper: 3), whole.Censored(upper: 3).Truncated(1, 5),
            whole.Censored(lower: 2).RightCensored(1).Truncated(1, 5),
        ];
        Assert.All(above, each => Probe.Close(Math.Log(Between(3, 5) / Between(1, 5)), (double)each.LogDensity(3)));
        Probe.Close(
            Math.Log(Between(1, 3) / Between(1, 5)), (double)whole.LeftCensored(1).Truncated(1, 5).LogDensity(3));
        Assert.Equal([-1, -2], whole.Censored(upper: [1, 2]).LogDensity([1, 2]).Select(log => (double)log));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void Each_row_has_its_own_weight_whatever_the_number_of_rows(int rows, bool hasVectorComponent)
    {
        double[] x = [-1, 2, 1], y = [0, 3, 0];
        var model = new LambdaModel(
            data =>
            {
                var weight = InverseLogit(Sample("b", Flat()) * data["x"]);
                var mixture = hasVectorComponent
                    ? Mixture(weight, PointMass(0), Poisson(Repeat(2, weight.Length)))
                    : Mixture(weight, PointMass(0), Poisson(2));
                Observe("y", mixture, data["y"]);
            },
            DataSource.FromArrays(new { x = x[..rows], y = y[..rows] }));
        static double Weight(double x) => 1 / (1 + Math.Exp(-0.7 * x));
        var expected = x.Zip(y, (x, y) =>
            Math.Log((y == 0 ? Weight(x) : 0) + ((1 - Weight(x)) * Plain.Poisson.PMF(2, (int)y))));
        Probe.Close(expected.Take(rows).Sum(), model.LogDensity([0.7]));

        // These two rows' weights sum to 1, as two components' would.
        var means = new double[2];
        model.Predictor(DataSource.FromArrays(new { x = new[] { -1, 1 } })).Predict([0.7], new(1), means, []);
        Probe.Close(2 * Weight(1), means[0]);
        Probe.Close(2 * Weight(-1), means[1]);
    }

    [Fact]
    public void Two_shares_stay_the_weights_of_the_components_on_two_rows()
    {
        double[] x = [1, 5];
        var model = new LambdaModel(() =>
            Observe("y", Mixture(Sample("w", Dirichlet(1, 1)), Normal(x, 1), Normal(0, 1)), x));
        var means = new double[2];
        model.Predictor().Predict([0.2, 0.8], new(1), means, []);
        Probe.Close(0.2, means[0]);
        Probe.Close(1, means[1]);
        Expect.Mentions(
            Assert.Throws<InputException>(() => Mixture([0.3, 0.3], Normal(0, 1), Normal(1, 1))).Message, "sum to 1");
    }

    [Fact]
    public void A_matrix_gives_each_row_the_weights_of_all_components()
    {
        double[,] weights = { { 0.2, 0.3, 0.5 }, { 0.6, 0.3, 0.1 } };
        var logs = Mixture(weights, PointMass(0), PointMass(1), Beta(2, 1)).LogDensity([0, 0.25]);
        Probe.Close(Math.Log(0.2), (double)logs[0]);
        Probe.Close(Math.Log(0.1 * 0.5), (double)logs[1]);
    }

    [Fact]
    public void A_point_mass_beside_a_density_has_its_chance_alone()
    {
        var model = new LambdaModel(() =>
        {
            var (p, m) = (InverseLogit(Sample("p", Flat())), Sample("m", Flat()));
            Observe("y", Mixture(p, PointMass(0), LogNormal(m, 2)), new[] { 0, 0, 3.0, 0.5 });
        });
        var amounts = Plain.LogNormal.PDFLn(1, 2, 3) + Plain.LogNormal.PDFLn(1, 2, 0.5);
        Probe.Close((2 * Math.Log(0.2)) + (2 * Math.Log(0.8)) + amounts, model.LogDensity([Math.Log(0.25), 1]));
        model.HasTrueGradient([0.3, -1]);

        Probe.Close(Math.Log(0.2), (double)Mixture(0.2, PointMass(0), Exponential(3)).LogDensity(0));
        Probe.Close(Math.Log(0.2), (double)Mixture(0.2, PointMass(-0.5), Normal(0, 1)).LogDensity(-0.5));
        Probe.Close(Math.Log(0.2 * 0.3), (double)Mixture(0.2, Bernoulli(0.3), Uniform(0, 1)).LogDensity(1));
        Probe.Close(Math.Log(0.2 * 0.5), (double)Mixture(0.2, Normal(0, 1).Censored(0), Normal(0, 1)).LogDensity(0));
        Assert.Throws<InputException>(() => Mixture(0.2, Poisson(1), Normal(0, 1)));
        var spike = new LambdaModel(() => Sample("b", Mixture(0.5, PointMass(0), Normal(0, 1))));
        Expect.Mentions(Assert.Throws<InputException>(() => spike.Parameters).Message, "must be continuous");
    }

    [Fact]
    public void A_point_mass_on_a_bound_is_inside_it()
    {
        var zeros = Mixture(0.2, PointMass(0), Exponential(1));
        var upToOne = 0.2 + (0.8 * (1 - Math.Exp(-1)));
        Probe.Close(Math.Log(0.2), (double)zeros.LogCdf(0));
        Probe.Close(Math.Log(0.2 / upToOne), (double)zeros.Truncated(0, 1).LogDensity(0));
        Probe.Close(0.8 * (1 - (2 * Math.Exp(-1))) / upToOne, (double)zeros.Truncated(0, 1).Mean);
        Probe.Close(Math.Log(upToOne), (double)zeros.Censored(lower: 1).LogDensity(1));

        var ones = Mixture(0.2, PointMass(1), Exponential(1));
        var fromOne = 0.2 + (0.8 * Math.Exp(-1));
        Probe.Close(Math.Log(fromOne), (double)ones.Censored(upper: 1).LogDensity(1));
        Probe.Close(Math.Log(0.2 / fromOne), (double)ones.Truncated(1).LogDensity(1));
    }

    [Fact]
    public void Each_value_has_its_kind()
    {
        var (whole, zeros) = (Exponential(1), Mixture(0.2, PointMass(0), Exponential(1)));
        (Distribution Of, double At, ObservationKind Is)[] cases =
        [
            (whole.RightCensored(1), 2, RightCensored), (whole.RightCensored(0), 2, Density),
            (Poisson(1).LeftCensored(1).Truncated(1), 2, LeftCensored), (Poisson(1).Truncated(1), 2, Probability),
            (whole.Censored(1, 3), 1, LeftCensored), (whole.Censored(1, 3), 2, Density),
            (whole.Censored(1, 3).Truncated(0.5), 3, RightCensored), (Poisson(1).Censored(0, 3), 0, Probability),
            (zeros, 0, Probability), (zeros, 1, Density), (zeros.Truncated(upper: 3), 0, Probability),
            (zeros.Censored(upper: 3), 0, Probability), (zeros.Censored(upper: 3), 3, RightCensored),
            (Mixture(0.5, whole.RightCensored(1), Gamma(2, 1).RightCensored(1)), 2, RightCensored),
            (Mixture(0.5, PointMass(0), Poisson(1).Censored(upper: 3)), 3, RightCensored),
        ];
        Assert.Equal(cases.Select(each => each.Is), cases.Select(each => each.Of.KindOf(each.At)));
    }

    [Fact]
    public void Without_its_flag_a_value_has_no_likelihood_and_is_still_predicted()
    {
        var whole = Exponential(0.5);
        var unknown = whole.RightCensored(double.NaN).LeftCensored(1).Truncated(1);
        Assert.True(unknown.Density(3).IsMissing);
        Probe.Close(3, (double)unknown.Mean);
        Assert.Equal(whole.Truncated(1).Draw(new(1), x => x.Number), unknown.Draw(new(1), x => x.Number));
    }
}
