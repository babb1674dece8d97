using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>Regressions of lifetimes, which are censored when follow-up ends.</summary>
internal static class Survival
{
    public static LambdaModel WeibullTimes(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(25, 2000));
        var (alpha, slope) = Line(study);
        var (shape, x) = (priors.Scale("shape", 1.5), study.Predictor(rows));
        double Lifetime(double at) =>
            Math.Exp(alpha.Value + (slope.Value * at)) * Math.Pow(study.Random.NextExponential(), 1 / shape.Value);
        return new(Define, Followed(study.Random, unit, x, Array.ConvertAll(x, Lifetime)));

        void Define(ModelData data)
        {
            var lifetimes = Weibull(shape.Sample(), Exp(alpha.Sample() + (slope.Sample() * data["x"])));
            Observe("time", lifetimes.RightCensored(data["censored"]), data["time"]);
        }
    }

    public static LambdaModel LogNormalTimes(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(25, 900));
        var (alpha, slope) = Line(study);
        var (sigma, x) = (priors.Scale("sigma", 0.7), study.Predictor(rows));
        double Lifetime(double at) => Math.Exp(study.Random.Normal(alpha.Value + (slope.Value * at), sigma.Value));
        return new(Define, Followed(study.Random, unit, x, Array.ConvertAll(x, Lifetime)));

        void Define(ModelData data)
        {
            var lifetimes = LogNormal(alpha.Sample() + (slope.Sample() * data["x"]), sigma.Sample());
            Observe("time", lifetimes.RightCensored(data["censored"]), data["time"]);
        }
    }

    private static (Unknown Intercept, Unknown Slope) Line(Study study) => (
        study.Priors.Location("alpha", Math.Log(study.ResponseUnit), 0.5),
        study.Priors.Location("slope", 0, 0.4 / study.PredictorUnit));

    // Follow-up does not depend on the lifetimes, so the censoring is ignorable.
    private static IDataSource Followed(RandomSource random, double unit, double[] x, double[] lifetimes)
    {
        var ends = Each(x.Length, _ => unit * random.LogUniform(0.5, 6));
        var time = Each(x.Length, i => Math.Min(lifetimes[i], ends[i]));
        var censored = Each(x.Length, i => lifetimes[i] > ends[i] ? 1 : 0);
        return DataSource.FromArrays(new { x, time, censored });
    }
}
