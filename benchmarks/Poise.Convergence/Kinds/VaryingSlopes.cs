using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>Regressions with a line for each group.</summary>
internal static class VaryingSlopes
{
    public static LambdaModel NonCentred(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(30, 600));
        var (count, slopeUnit) = (study.GroupCount(rows), unit / study.PredictorUnit);
        var (group, x) = (study.Memberships(rows, count), study.Predictor(rows));
        var (muA, tauA) = (priors.Location("mu_a", 10 * unit, 3 * unit), priors.Spread("tau_a", unit));
        var (muB, tauB) = (priors.Location("mu_b", 0, slopeUnit), priors.Spread("tau_b", slopeUnit / 2));
        var sigma = priors.Scale("sigma", unit);
        var a = Array.ConvertAll(priors.Effects("z_a", count), z => muA.Value + (tauA.Value * z));
        var b = Array.ConvertAll(priors.Effects("z_b", count), z => muB.Value + (tauB.Value * z));
        var y = Each(rows, i => study.Random.Normal(a[group[i]] + (b[group[i]] * x[i]), sigma.Value));
        return new(Define, DataSource.FromArrays(new { group = Labels(group), x, y }));

        void Define(ModelData data)
        {
            var groups = data.Groups("group");
            var intercepts = muA.Sample() + (tauA.Sample() * Sample("z_a", Normal(0, 1), groups));
            var slopes = muB.Sample() + (tauB.Sample() * Sample("z_b", Normal(0, 1), groups));
            Observe("y", Normal(intercepts[groups] + (slopes[groups] * data["x"]), sigma.Sample()), data["y"]);
        }
    }

    public static LambdaModel Centred(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(30, 600));
        var (count, slopeUnit) = (study.GroupCount(rows), unit / study.PredictorUnit);
        var (group, x) = (study.Memberships(rows, count), study.Predictor(rows));
        var (muA, tauA) = (priors.Location("mu_a", 0, 5 * unit), priors.Spread("tau_a", 2 * unit));
        var (muB, tauB) = (priors.Location("mu_b", slopeUnit, slopeUnit), priors.Spread("tau_b", slopeUnit));
        var sigma = priors.Scale("sigma", unit);
        var a = priors.Effects("a", count, muA.Value, tauA.Value);
        var b = priors.Effects("b", count, muB.Value, tauB.Value);
        var y = Each(rows, i => study.Random.Normal(a[group[i]] + (b[group[i]] * x[i]), sigma.Value));
        return new(Define, DataSource.FromArrays(new { group = Labels(group), x, y }));

        void Define(ModelData data)
        {
            var groups = data.Groups("group");
            var intercepts = Sample("a", Normal(muA.Sample(), tauA.Sample()), groups);
            var slopes = Sample("b", Normal(muB.Sample(), tauB.Sample()), groups);
            Observe("y", Normal(intercepts[groups] + (slopes[groups] * data["x"]), sigma.Sample()), data["y"]);
        }
    }
}
