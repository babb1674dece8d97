using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>Penalised splines of a predictor that spans ten units.</summary>
internal static class Splines
{
    private const int Knots = 9;
    private const double Span = 10;

    /// <summary>A line that bends at each knot by a centred effect. The basis has the predictor's units.</summary>
    public static LambdaModel Hinges(Study study)
    {
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(25, 900));
        var (x, slopeUnit) = (Predictor(study, rows), unit / study.PredictorUnit);
        var basis = Array.ConvertAll(x, at => Each(Knots, k => Math.Max(0, at - ((k + 1) * study.PredictorUnit))));
        var (alpha, slope) = (priors.Location("alpha", 10 * unit, 3 * unit), priors.Location("slope", 0, slopeUnit));
        var (tau, sigma) = (priors.Spread("tau", slopeUnit), priors.Scale("sigma", unit));
        var b = priors.Effects("b", Knots, 0, tau.Value);
        var y = Each(
            rows, i => study.Random.Normal(alpha.Value + (slope.Value * x[i]) + Combine(basis[i], b), sigma.Value));
        return new(Define, DataSource.FromArrays(new { x, basis, y }));

        void Define(ModelData data)
        {
            var bends = Sample("b", Normal(0, tau.Sample()), Knots);
            var mean = alpha.Sample() + (slope.Sample() * data["x"]) + (data.Matrix("basis") * bends);
            Observe("y", Normal(mean, sigma.Sample()), data["y"]);
        }
    }

    /// <summary>Cubic B-splines whose coefficients are a non-centred random walk.</summary>
    public static LambdaModel Cubic(Study study)
    {
        const int Count = Knots + 4;
        var (priors, unit, rows) = (study.Priors, study.ResponseUnit, study.Rows(25, 600));
        var basis = Array.ConvertAll(
            Predictor(study, rows), at => Each(Count, k => BSpline((at / study.PredictorUnit) - (k - 1))));
        var alpha = priors.Location("alpha", 10 * unit, 3 * unit);
        var (tau, sigma) = (priors.Spread("tau", 1.5 * unit), priors.Scale("sigma", unit));
        var z = priors.Effects("z", Count - 1);
        var b = Series(Count, alpha.Value, (k, before) => before + (tau.Value * z[k - 1]));
        var y = Array.ConvertAll(basis, row => study.Random.Normal(Combine(row, b), sigma.Value));
        return new(Define, DataSource.FromArrays(new { basis, y }));

        void Define(ModelData data)
        {
            var steps = Concat(alpha.Sample(), tau.Sample() * Sample("z", Normal(0, 1), Count - 1));
            Observe("y", Normal(data.Matrix("basis") * CumulativeSum(steps), sigma.Sample()), data["y"]);
        }
    }

    private static double[] Predictor(Study study, int rows) =>
        Each(rows, _ => study.PredictorUnit * study.Random.Uniform(0, Span));

    private static double Combine(double[] basis, double[] coefficients) =>
        basis.Zip(coefficients, (value, coefficient) => value * coefficient).Sum();

    // ((2 − |t|)₊³ − 4·(1 − |t|)₊³) / 6, for knots at the integers
    private static double BSpline(double t) =>
        (Math.Pow(Math.Max(0, 2 - Math.Abs(t)), 3) - (4 * Math.Pow(Math.Max(0, 1 - Math.Abs(t)), 3))) / 6;
}
