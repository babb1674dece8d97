using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>Mixtures of normals whose means are ordered and several sds apart.</summary>
internal static class Mixtures
{
    /// <summary>Two components, each with its own sd.</summary>
    public static LambdaModel Two(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(40, 1500));
        var mu = priors.OrderedLocations("mu", [10 * unit, 19 * unit], unit);
        var (sigma, weight) = (priors.Scales("sigma", 2, unit), priors.Fraction("weight", 10, 10));
        var component = Each(rows, _ => study.Random.Categorical(weight.Value, 1 - weight.Value));
        var y = Array.ConvertAll(component, k => study.Random.Normal(mu[k], sigma[k]));
        return new(Define, DataSource.FromArrays(new { y }));

        void Define(ModelData data) =>
            Observe("y", Mixture(weight.Sample(), Normal(mu.Sample(), sigma.Sample())), data["y"]);
    }

    /// <summary>Three components that share an sd.</summary>
    public static LambdaModel Three(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(50, 1000));
        var mu = priors.OrderedLocations("mu", [-9 * unit, 0, 9 * unit], unit);
        var (sigma, weights) = (priors.Scale("sigma", unit), priors.Weights("weights", 3, 10));
        var y = Each(rows, _ => study.Random.Normal(mu[study.Random.Categorical(weights.Values)], sigma.Value));
        return new(Define, DataSource.FromArrays(new { y }));

        void Define(ModelData data) =>
            Observe("y", Mixture(weights.Sample(), Normal(mu.Sample(), sigma.Sample())), data["y"]);
    }
}
