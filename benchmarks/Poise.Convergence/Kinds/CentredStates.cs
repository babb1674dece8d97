using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>State spaces whose parameters are the states themselves, each declared given the one before.</summary>
internal static class CentredStates
{
    /// <summary>A random walk, seen with noise.</summary>
    public static LambdaModel LocalLevel(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(25, 200));
        var start = priors.Location("start", 20 * unit, 5 * unit);
        var (tau, sigma) = (priors.Scale("tau", unit / 2), priors.Scale("sigma", unit));
        double Step(double before) => study.Random.Normal(before, tau.Value);
        var level = priors.Latent("level", Series(rows, Step(start.Value), (_, before) => Step(before)));
        var y = Array.ConvertAll(level, mean => study.Random.Normal(mean, sigma.Value));
        return new(Define, DataSource.FromArrays(new { y }));

        void Define(ModelData data)
        {
            var (state, step, noise) = (start.Sample(), tau.Sample(), sigma.Sample());
            var states = new Vector(rows);
            for (var t = 0; t < rows; t++)
            {
                states[t] = state = Sample($"level_{t + 1}", Normal(state, step));
            }

            Observe("y", Normal(Report("level", states), noise), data["y"]);
        }
    }

    /// <summary>An autoregression, seen with known errors. Its prior is added as a term to flat states.</summary>
    public static LambdaModel Autoregression(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(25, 200));
        var mu = priors.Location("mu", 10 * unit, 3 * unit);
        var (phi, tau) = (priors.Fraction("phi", 8, 3), priors.Scale("tau", unit));
        double Step(double before) => study.Random.Normal(mu.Value + (phi.Value * (before - mu.Value)), tau.Value);
        var state = priors.Latent("state", Series(rows, Step(mu.Value), (_, before) => Step(before)));
        var error = Each(rows, _ => unit * study.Random.LogUniform(0.5, 1.5));
        var y = Each(rows, t => study.Random.Normal(state[t], error[t]));
        return new(Define, DataSource.FromArrays(new { error, y }));

        void Define(ModelData data)
        {
            var (mean, persistence, step) = (mu.Sample(), phi.Sample(), tau.Sample());
            var states = Sample("state", Flat(), rows);
            var before = Concat(mean, states[..^1]);
            AddLogDensity(Normal(mean + (persistence * (before - mean)), step).LogDensity(states));
            Observe("y", Normal(states, data["error"]), data["y"]);
        }
    }
}
