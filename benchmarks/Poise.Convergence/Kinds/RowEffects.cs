using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>Regressions with a centred effect for each row.</summary>
internal static class RowEffects
{
    /// <summary>Overdispersed counts, with an exposure.</summary>
    public static LambdaModel Counts(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(15, 300));
        var (x, exposure) = (study.Predictor(rows), Each(rows, _ => unit * study.Random.LogUniform(0.5, 2)));
        var alpha = priors.Location("alpha", Math.Log(30 / unit), 1);
        var slope = priors.Location("slope", 0, 0.4 / study.PredictorUnit);
        var tau = priors.Spread("tau", 0.5);
        var e = priors.Effects("e", rows, 0, tau.Value);
        var rate = Each(rows, i => Math.Exp(alpha.Value + (slope.Value * x[i]) + e[i]));
        var y = Each(rows, i => study.Random.Poisson(exposure[i] * rate[i]));
        return new(Define, DataSource.FromArrays(new { x, exposure, y }));

        void Define(ModelData data)
        {
            var logRate = alpha.Sample() + (slope.Sample() * data["x"]) + Sample("e", Normal(0, tau.Sample()), rows);
            Observe("y", Poisson(data["exposure"] * Exp(logRate)), data["y"]);
        }
    }

    /// <summary>A meta-regression: estimates with known standard errors.</summary>
    public static LambdaModel Estimates(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(10, 300));
        var (x, error) = (study.Predictor(rows), Each(rows, _ => unit * study.Random.LogUniform(0.2, 2)));
        var alpha = priors.Location("alpha", 0, 3 * unit);
        var slope = priors.Location("slope", 0, unit / study.PredictorUnit);
        var tau = priors.Spread("tau", unit);
        var theta = priors.Latent(
            "theta", Each(rows, i => study.Random.Normal(alpha.Value + (slope.Value * x[i]), tau.Value)));
        var y = Each(rows, i => study.Random.Normal(theta[i], error[i]));
        return new(Define, DataSource.FromArrays(new { x, error, y }));

        void Define(ModelData data)
        {
            var effects = Sample("theta", Normal(alpha.Sample() + (slope.Sample() * data["x"]), tau.Sample()));
            Observe("y", Normal(effects, data["error"]), data["y"]);
        }
    }
}
