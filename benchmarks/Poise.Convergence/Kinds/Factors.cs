using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>One factor with a score for each row. A large, positive first loading fixes the sign.</summary>
internal static class Factors
{
    private const int Items = 6;

    public static LambdaModel Measurements(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(30, 150));
        var (mu, sigma) = (priors.Locations("mu", Items, 10 * unit, 3 * unit), priors.Scales("sigma", Items, unit));
        var first = priors.Scale("first", 4 * unit);
        var others = priors.Locations("others", Items - 1, unit, unit / 2);
        double[] loading = [first.Value, .. others.Values];
        var y = Array.ConvertAll(
            priors.Effects("score", rows),
            score => Each(Items, j => study.Random.Normal(mu[j] + (loading[j] * score), sigma[j])));
        return new(Define, DataSource.FromArrays(new { y }));

        void Define(ModelData data)
        {
            var (means, sds, loadings) = (mu.Sample(), sigma.Sample(), Concat(first.Sample(), others.Sample()));
            var scores = Sample("score", Normal(0, 1), rows);
            for (var j = 0; j < Items; j++)
            {
                Observe("y", Normal(means[j] + (loadings[j] * scores), sds[j]), data.Matrix("y").Column(j));
            }
        }
    }

    public static LambdaModel Counts(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(30, 150));
        var exposure = Each(rows, _ => unit * study.Random.LogUniform(0.5, 2));
        var mu = priors.Locations("mu", Items, Math.Log(8 / unit), 0.5);
        var (first, others) = (priors.Scale("first", 1), priors.Locations("others", Items - 1, 0, 0.4));
        double[] loading = [first.Value, .. others.Values];
        var score = priors.Effects("score", rows);
        var y = Each(
            rows, i => Each(Items, j => study.Random.Poisson(exposure[i] * Math.Exp(mu[j] + (loading[j] * score[i])))));
        return new(Define, DataSource.FromArrays(new { exposure, y }));

        void Define(ModelData data)
        {
            var (means, loadings) = (mu.Sample(), Concat(first.Sample(), others.Sample()));
            var scores = Sample("score", Normal(0, 1), rows);
            for (var j = 0; j < Items; j++)
            {
                var logMean = Log(data["exposure"]) + means[j] + (loadings[j] * scores);
                Observe("y", PoissonLog(logMean), data.Matrix("y").Column(j));
            }
        }
    }
}
