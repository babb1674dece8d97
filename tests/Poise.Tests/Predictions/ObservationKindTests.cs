using CsCheck;
using Poise.Hosting.Kinds.Sample;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Predictions;

/// <summary>What an observation is decides whether it can be compared, how it counts, and how it is checked.</summary>
public sealed class ObservationKindTests
{
    private static readonly double[] Counts = [1, 3, 2, 6, 1, 2, 4, 1], Flags = [0, 0, 1, 0, 0, 1, 0, 0];

    private static readonly Dictionary<string, Action<Real>> Likelihoods = new()
    {
        ["poisson"] = mean => Observe("y", Poisson(mean), Counts),
        ["normal"] = mean => Observe("y", Normal(mean, 1), Counts),
        ["weighted"] = mean => Observe("y", Normal(mean, 1), Counts, Counts),
        ["right"] = mean => Observe("y", Normal(mean, 1).RightCensored(Flags), Counts),
        ["left"] = mean => Observe("y", Normal(mean, 1).LeftCensored(Flags), Counts),
        ["ceiling"] = mean => Observe("y", Normal(mean, 1).Censored(upper: 6), Counts),
        ["residuals"] = mean => Observe("y", Normal(0, 1), Counts - mean),
        ["categories"] = mean => Observe("y", CategoricalLogit(mean * (Vector)Counts[..6]), Counts),
    };

    [Theory]
    [InlineData("poisson", "normal", "y[1] is a density, and the other's is a probability")]
    [InlineData("normal", "weighted", "y[2] has the weight 3, and the other's has 1")]
    [InlineData("normal", "right", "y[3] is censored on the right")]
    [InlineData("right", "left", "y[3] is censored on the left")]
    [InlineData("normal", "ceiling", "y[4] is censored on the right")]
    [InlineData("residuals", "residuals", "depends on a parameter")]
    public async Task Unlike_likelihoods_are_not_compared(string first, string second, string reason)
    {
        Dictionary<string, SampleResult> fits = new() { ["a"] = Fit(Likelihoods[first]), ["b"] = Fit(Likelihoods[second]) };
        Expect.Mentions((await Assert.ThrowsAsync<InputException>(() => Lab.Runner.CompareAsync(fits))).Message, reason);
    }

    [Fact]
    public async Task A_floor_and_a_point_mass_on_it_are_compared()
    {
        double[] amounts = [0, 1.5, 0, 2.5, 0.7];
        Dictionary<string, SampleResult> fits = new()
        {
            ["tobit"] = Fit(mean => Observe("y", Normal(mean, 1).Censored(lower: 0), amounts)),
            ["hurdle"] = Fit(mean => Observe("y", Mixture(0.4, PointMass(0), LogNormal(mean, 1)), amounts)),
        };
        Assert.Equal(2, (await Lab.Runner.CompareAsync(fits)).Ranking.Count);
    }

    [Theory]
    [InlineData("poisson", "rootogram")]
    [InlineData("normal", "distribution of y")]
    [InlineData("right", "Kaplan–Meier")]
    [InlineData("left", "Kaplan–Meier")]
    [InlineData("ceiling", "distribution of y")]
    [InlineData("categories", "each category")]
    public void The_predictive_check_suits_the_data(string likelihood, string caption)
    {
        var figure = PredictiveFigures.Of(Fit(Likelihoods[likelihood]).Replicated).Single().Figures[0];
        Expect.Mentions(figure.Caption, caption);
        Expect.Mentions(figure.Svg, "observed", "simulated");
    }

    [Fact]
    public void The_Kaplan_Meier_curve_is_that_of_R()
    {
        // survival::survfit on the maintained arm of its data set aml.
        (double, bool)[] weeks =
        [
            (9, false), (13, false), (13, true), (18, false), (23, false), (28, true), (31, false), (34, false),
            (45, true), (48, false), (161, true),
        ];
        Assert.Equal(
            [(9, 0.909), (13, 0.818), (18, 0.716), (23, 0.614), (31, 0.491), (34, 0.368), (48, 0.184)],
            SurvivalChart.KaplanMeier(weeks).Select(step => (step.Time, Math.Round(step.Share, 3))));
    }

    [Fact]
    public void Weights_give_what_the_expanded_rows_give() => Property.Holds(
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, 30]).Array[3, 8].Where(rows => rows.Count(row => row.Item2 > 1) > 1),
        rows =>
        {
            double[] y = [.. rows.Select(row => row.Item1)], w = [.. rows.Select(row => row.Item2)];
            double[] expanded = [.. rows.SelectMany(row => Enumerable.Repeat(row.Item1, row.Item2))];
            SampleResult weighted = Fit(mean => Observe("y", Poisson(mean), y, w)),
                whole = Fit(mean => Observe("y", Poisson(mean), expanded));
            var (posterior, other) = (weighted.Summary["mean"], whole.Summary["mean"]);
            Expect.Near(other.Mean, posterior.Mean, double.Hypot(other.McseMean, posterior.McseMean));
            Assert.Equal(expanded, weighted.Replicated[0].Observed);

            // With the same draws, leave-one-out is the same to rounding.
            ComparisonResult Loo(SampleResult fit) => Lab.Runner.CompareAsync(
                new Dictionary<string, SampleResult> { ["a"] = fit with { Fit = fit.Fit! with { Result = whole } } }).Result;
            static double[] Figures(ComparisonResult result) =>
                result.Ranking[0].Loo is var loo ? [loo.Elpd, loo.StandardError, loo.EffectiveParameters, result.Warnings.Count] : [];
            Assert.Equal(Figures(Loo(whole)), Figures(Loo(weighted)), (a, b) => Math.Abs(a - b) < 1e-6);
        },
        count: 12);

    private static SampleResult Fit(Action<Real> observe) => Lab.Run(new SampleExperiment
    {
        Seed = 1,
        Target = PluginChoice.Of(new LambdaModel(() => observe(Sample("mean", Gamma(2, 1))))),
    });
}
