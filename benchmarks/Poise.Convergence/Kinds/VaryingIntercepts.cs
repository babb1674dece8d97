using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>Regressions with an intercept for each group.</summary>
internal static class VaryingIntercepts
{
    public static LambdaModel Centred(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(20, 2000));
        var count = study.GroupCount(rows);
        var (group, x) = (study.Memberships(rows, count), study.Predictor(rows));
        var mu = priors.Location("mu", 10 * unit, 3 * unit);
        var tau = priors.Spread("tau", unit);
        var slope = priors.Location("slope", 0, unit / study.PredictorUnit);
        var sigma = priors.Scale("sigma", unit);
        var alpha = priors.Effects("alpha", count, mu.Value, tau.Value);
        var y = Each(rows, i => study.Random.Normal(alpha[group[i]] + (slope.Value * x[i]), sigma.Value));
        return new(Define, DataSource.FromArrays(new { group = Labels(group), x, y }));

        void Define(ModelData data)
        {
            var groups = data.Groups("group");
            var intercepts = Sample("alpha", Normal(mu.Sample(), tau.Sample()), groups);
            Observe("y", Normal(intercepts[groups] + (slope.Sample() * data["x"]), sigma.Sample()), data["y"]);
        }
    }

    public static LambdaModel NonCentred(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(20, 2000));
        var count = study.GroupCount(rows);
        var (group, x) = (study.Memberships(rows, count), study.Predictor(rows));
        var mu = priors.Location("mu", -20 * unit, 5 * unit);
        var tau = priors.Spread("tau", 2 * unit);
        var slope = priors.Location("slope", 0, unit / study.PredictorUnit);
        var sigma = priors.Scale("sigma", unit);
        var z = priors.Effects("z", count);
        var y = Each(
            rows, i => study.Random.Normal(mu.Value + (tau.Value * z[group[i]]) + (slope.Value * x[i]), sigma.Value));
        return new(Define, DataSource.FromArrays(new { group = Labels(group), x, y }));

        void Define(ModelData data)
        {
            var groups = data.Groups("group");
            var intercepts = mu.Sample() + (tau.Sample() * Sample("z", Normal(0, 1), groups));
            Observe("y", Normal(intercepts[groups] + (slope.Sample() * data["x"]), sigma.Sample()), data["y"]);
        }
    }
}
