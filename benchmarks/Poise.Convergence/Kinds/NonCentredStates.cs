using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>State spaces whose parameters are the standardised shocks of an autoregression.</summary>
internal static class NonCentredStates
{
    /// <summary>Counts whose log rate wanders.</summary>
    public static LambdaModel Counts(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(20, 150));
        var exposure = Each(rows, _ => unit * study.Random.LogUniform(0.5, 2));
        var mu = priors.Location("mu", Math.Log(6 / unit), 0.5);
        var (phi, tau) = (priors.Fraction("phi", 6, 3), priors.Spread("tau", 0.3));
        var state = States(priors.Effects("z", rows), phi.Value, tau.Value);
        var y = Each(rows, t => study.Random.Poisson(exposure[t] * Math.Exp(mu.Value + state[t])));
        return new(Define, DataSource.FromArrays(new { exposure, y }));

        void Define(ModelData data)
        {
            var logRate = mu.Sample() + States(Sample("z", Normal(0, 1), rows), phi.Sample(), tau.Sample());
            Observe("y", PoissonLog(Log(data["exposure"]) + logRate), data["y"]);
        }
    }

    /// <summary>Returns whose log variance wanders.</summary>
    public static LambdaModel Volatility(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(30, 300));
        var mu = priors.Location("mu", 2 * Math.Log(unit), 1);
        var (phi, tau) = (priors.Fraction("phi", 12, 2), priors.Spread("tau", 0.5));
        var state = States(priors.Effects("z", rows), phi.Value, tau.Value);
        var y = Each(rows, t => study.Random.Normal(0, Math.Exp((mu.Value + state[t]) / 2)));
        return new(Define, DataSource.FromArrays(new { y }));

        void Define(ModelData data)
        {
            var logVariance = mu.Sample() + States(Sample("z", Normal(0, 1), rows), phi.Sample(), tau.Sample());
            Observe("y", Normal(0, Exp(logVariance / 2)), data["y"]);
        }
    }

    // h₁ = tau·z₁ and hₜ = phi·hₜ₋₁ + tau·zₜ
    private static double[] States(double[] z, double phi, double tau) =>
        Series(z.Length, tau * z[0], (t, before) => (phi * before) + (tau * z[t]));

    private static Vector States(Vector z, Real phi, Real tau)
    {
        var states = new Vector(z.Length);
        Real state = 0;
        for (var t = 0; t < z.Length; t++)
        {
            states[t] = state = (phi * state) + (tau * z[t]);
        }

        return states;
    }
}
