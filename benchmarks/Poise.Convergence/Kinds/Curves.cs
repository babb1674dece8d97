using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>Nonlinear curves, measured over a range that shows both their rise and their plateau.</summary>
internal static class Curves
{
    /// <summary>Hill's dose-response curve, with controls at a dose of 0.</summary>
    public static LambdaModel DoseResponse(Study study)
    {
        double[] doses = [0, 0.1, 0.25, 0.5, 1, 2, 4, 10, 30];
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(18, 900));
        var dose = Each(rows, i => study.PredictorUnit * doses[i % doses.Length]);
        var (baseline, effect) = (priors.Location("baseline", 5 * unit, 2 * unit), priors.Scale("effect", 15 * unit));
        var (half, hill) = (priors.Magnitude("half", study.PredictorUnit, 0.5), priors.Magnitude("hill", 1.2, 0.2));
        var sigma = priors.Scale("sigma", 0.7 * unit);
        var ratio = Array.ConvertAll(dose, given => Math.Pow(given / half.Value, hill.Value));
        var y = Array.ConvertAll(
            ratio, r => study.Random.Normal(baseline.Value + (effect.Value * r / (1 + r)), sigma.Value));
        return new(Define, DataSource.FromArrays(new { dose, y }));

        void Define(ModelData data)
        {
            var r = Pow(data["dose"] / half.Sample(), hill.Sample());
            Observe("y", Normal(baseline.Sample() + (effect.Sample() * r / (1 + r)), sigma.Sample()), data["y"]);
        }
    }

    /// <summary>Logistic growth.</summary>
    public static LambdaModel Growth(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(18, 900));
        var time = Each(rows, i => study.PredictorUnit * 20 * i / rows);
        var (limit, sigma) = (priors.Scale("limit", 20 * unit), priors.Scale("sigma", 0.7 * unit));
        var middle = priors.Location("middle", 9 * study.PredictorUnit, 1.5 * study.PredictorUnit);
        var rate = priors.Magnitude("rate", 0.7 / study.PredictorUnit, 0.3);
        var y = Array.ConvertAll(
            time, t => study.Random.Normal(limit.Value / (1 + Math.Exp(rate.Value * (middle.Value - t))), sigma.Value));
        return new(Define, DataSource.FromArrays(new { time, y }));

        void Define(ModelData data)
        {
            var mean = limit.Sample() / (1 + Exp(-rate.Sample() * (data["time"] - middle.Sample())));
            Observe("y", Normal(mean, sigma.Sample()), data["y"]);
        }
    }
}
