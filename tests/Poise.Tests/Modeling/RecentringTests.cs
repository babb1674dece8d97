using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

/// <summary>Hierarchies are sampled as written, and keep their posteriors.</summary>
public sealed class RecentringTests : IDisposable
{
    private static readonly double[] Scores = [1.9, -0.4, 0.3, 1.1, -1.3, 0.6, 0.2];

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("centred", 1, 1)]
    [InlineData("centred", 1, 1e9)]
    [InlineData("centred", 0.02, 1)]
    [InlineData("non-centred", 1, 1e-6)]
    [InlineData("non-centred", 0.02, 1)]
    [InlineData("as terms", 1, 1)]
    [InlineData("as terms", 1, 1e9)]
    [InlineData("as terms", 0.02, 1e-6)]
    public void Every_form_matches_quadrature_with_weak_or_strong_data(string form, double noise, double unit)
    {
        var result = Lab.Run(Experiment(Hierarchy(form, noise, unit)));

        // With the effects and mu integrated out, the scores are normal with covariance (tau² + noise²)·I + 4·11ᵀ.
        double Weight(double tau)
        {
            var (v, n, sum) = ((tau * tau) + (noise * noise), Scores.Length, Scores.Sum());
            var squares = (Scores.Sum(y => y * y) - (4 * sum * sum / (v + (4 * n)))) / v;
            return Math.Exp(-(squares + ((n - 1) * Math.Log(v)) + Math.Log(v + (4 * n)) + (tau * tau / 4)) / 2);
        }

        double[] grid = [.. Enumerable.Range(0, 4000).Select(i => (i + 0.5) * 0.005)];
        double Moment(int power) => grid.Sum(tau => Math.Pow(tau, power) * Weight(tau)) / grid.Sum(Weight);
        Expect.Moments(result, "tau", unit * Moment(1), unit * Math.Sqrt(Moment(2) - (Moment(1) * Moment(1))));
        Assert.StartsWith("The 4 chains agree", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void A_funnel_of_nested_effects_is_sampled_to_its_neck()
    {
        var result = Lab.Run(Experiment(new(() =>
        {
            var v = Sample("v", Normal(0, 3));
            var outer = Sample("outer", Normal(0, Exp(v / 2)), 5);
            var inner = Sample("inner", Laplace(outer[0], Exp(v / 2)), 5);
            Report("standard", (inner[0] - outer[0]) / Exp(v / 2));
        })));
        Expect.Moments(result, "v", 0, 3);
        Expect.Moments(result, "standard", 0, Math.Sqrt(2));
    }

    [Fact]
    public void Terms_that_join_flat_states_in_a_ring_keep_their_density()
    {
        // Six terms of x'Qx / s² in six unknowns integrate to a constant times s⁶ / s⁶, so s keeps its prior.
        var result = Lab.Run(Experiment(new(() =>
        {
            var (x, s) = (Sample("x", Flat(), 6), Sample("s", LogNormal(0, 0.4)));
            AddLogDensity(Normal(0.5 * Concat(x[5], x[..5]), s).LogDensity(x));
            Report("log", Log(s));
        })));
        Expect.Moments(result, "log", 0, 0.4);
    }

    [Fact]
    public void A_standard_effect_that_is_also_the_location_of_another_is_sampled()
    {
        var result = Lab.Run(Experiment(new(() =>
        {
            var (s, sigma) = (Sample("s", HalfNormal(1)), Sample("sigma", LogNormal(0, 0.3)));
            var z = Sample("z", Normal(0, 1), Scores.Length);
            var x = Sample("x", Normal(z, 1));
            Sample("w", Normal(x + (s * z), sigma));
            Observe("y", Normal(x, sigma), Scores);
        })));

        // Nothing that is observed depends on s.
        Expect.Moments(result, "s", Math.Sqrt(2 / Math.PI), Math.Sqrt(1 - (2 / Math.PI)));
    }

    [Theory]
    [InlineData(14)]
    [InlineData(18)]
    [InlineData(19)]
    public void A_scout_in_a_neck_hides_no_mirrored_mode(int seed)
    {
        var model = new LambdaModel(() =>
        {
            var (mu, tau) = (Sample("mu", Normal(0, 3)), Sample("tau", Gamma(0.5, 1)));
            var theta = Sample("theta", Normal(Square(mu), tau), 8);
            Observe("y", Normal(theta, 1), new[] { 2.8, 1.8, 3.3, 2.7, 1.1, 2.1, 3.8, 2.2 });
        });
        var mu = Lab.Run(Experiment(model) with { Seed = seed }).Summary["mu"];
        Assert.True(mu is { Quantile5: < -1, Quantile95: > 1 }, $"{mu}");
    }

    [Fact]
    public void A_recentred_run_has_the_same_draws_on_one_thread_and_when_extended()
    {
        var experiment = Experiment(Hierarchy("centred", noise: 1, unit: 1));
        Lab.Run(experiment with { Iterations = 300 }, new() { OutputFolder = _scratch["whole"], Threads = 1 });
        Lab.Run(experiment with { Iterations = 100 }, new() { OutputFolder = _scratch["parts"] });
        Lab.Run(
            experiment with { Iterations = 300 },
            new() { OutputFolder = _scratch["parts"], Existing = ExistingResults.Resume });
        Expect.SameFiles(_scratch["whole"], _scratch["parts"], "draws.csv");
    }

    public void Dispose() => _scratch.Dispose();

    private static SampleExperiment Experiment(LambdaModel model) => new() { Seed = 1, Target = PluginChoice.Of(model) };

    private static LambdaModel Hierarchy(string form, double noise, double unit) => new(() =>
    {
        var (mu, tau) = (Sample("mu", Normal(0, 2 * unit)), Sample("tau", HalfNormal(2 * unit)));
        var theta = form switch
        {
            "centred" => Sample("theta", Normal(mu, tau), Scores.Length),
            "non-centred" => mu + (tau * Sample("z", Normal(0, 1), Scores.Length)),
            _ => Sample("theta", Flat(), Scores.Length),
        };
        AddLogDensity(form == "as terms" ? Normal(mu, tau).LogDensity(theta) : Repeat(0, 1));
        Observe("y", Normal(theta, noise * unit), Array.ConvertAll(Scores, y => y * unit));
    });
}
