using MathNet.Numerics.Distributions;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

/// <summary>
/// Simulation-based calibration (Talts and others, 2018): with data drawn from the prior, the true value's rank among
/// the posterior draws is uniform.
/// </summary>
public sealed class CalibrationTests
{
    private const int Rows = 24;
    private const int Bins = 8;
    private const int Thin = 12;

    /// <summary>Each of ten variables is tested, so a right sampler fails once in 1,000 runs.</summary>
    private const double Level = 1e-4;

    [Fact]
    public void A_multilevel_model_is_calibrated() =>
        Assert.InRange(SmallestPValue(replications: 40, fittedNoise: 1), Level, 1);

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void A_wrong_model_is_not_calibrated() =>
        Assert.InRange(SmallestPValue(replications: 40, fittedNoise: 4), 0, Level);

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void A_multilevel_model_is_calibrated_over_many_data_sets() =>
        Assert.InRange(SmallestPValue(replications: 400, fittedNoise: 1), Level, 1);

    private static LambdaModel Model(double[] y, double noise) => new(() =>
    {
        var groups = new Groups("g", Enumerable.Range(0, Rows).Select(i => i % 6), ["a", "b", "c", "d", "e", "f"]);
        var alpha = Sample("mu", Normal(0, 1)) + (Sample("tau", HalfNormal(1)) * Sample("z", Normal(0, 1), groups));
        var mean = alpha[groups] + (Sample("beta", Normal(0, 1)) * Probe.Normals(1, Rows));
        Observe("y", Normal(mean, noise * Sample("sigma", Gamma(8, 8))), y);
    });

    private static double SmallestPValue(int replications, double fittedNoise)
    {
        var simulator = Model(new double[Rows], noise: 1);
        var (names, random) = (simulator.ConstrainedNames, new RandomSource(1));
        var counts = names.Select(_ => new int[Bins]).ToArray();
        for (var seed = 0; seed < replications; seed++)
        {
            double[] truth = new double[names.Count], y = new double[Rows];
            simulator.Predictor().DrawPrior(random, truth);
            simulator.Predictor().Predict(truth, random, [], y);
            var draws = Lab.Run(new SampleExperiment
            {
                Seed = seed,
                Target = PluginChoice.Of(Model(y, fittedNoise)),
                Chains = 1,
                Warmup = 150,
                Iterations = (Bins - 1) * Thin,
            }).Draws;
            foreach (var (i, name) in names.Index())
            {
                counts[i][draws.Of(name).Where((_, draw) => draw % Thin == 0).Count(value => value < truth[i])]++;
            }
        }

        var expected = (double)replications / Bins;
        return counts.Min(bins =>
            1 - ChiSquared.CDF(Bins - 1, bins.Sum(count => Math.Pow(count - expected, 2)) / expected));
    }
}
