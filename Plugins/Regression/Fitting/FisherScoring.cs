namespace Poise.Plugins.Regression.Fitting;

/// <summary>Finds the peak of a generalised linear model's posterior, by Fisher scoring with step halving.</summary>
internal sealed class FisherScoring(Design design, NormalPrior prior, IRowLikelihood rows)
{
    private const int MostIterations = 200, MostHalvings = 60;

    // Twice the log density that a further step would gain.
    private const double Tolerance = 1e-6;

    // A row far on its wrong side has a score and next to no information, and would give a step without end.
    private const double LeastInformationPerSquaredScore = 1e-16;

    public Peak Find()
    {
        var point = Start();
        for (var iteration = 0; ; iteration++)
        {
            var (score, information) = (point.Score, point.Information);
            var dispersion = rows.HasFreeDispersion ? Scatter(point) : 1;
            var problem = new WeightedProblem(design, i => information[i], i => score[i] / information[i]);
            var posterior = problem.Factorise(prior.Penalty(Math.Sqrt(dispersion), point.Coefficients));
            var gain = posterior.Factor.SkipLast(1).Sum(row => row[^1] * row[^1]) / dispersion;
            if (gain > Tolerance && iteration < MostIterations
                && Improve(point, posterior.Solve(), dispersion) is { } next)
            {
                point = next;
                continue;
            }

            return new(point.Coefficients, problem, posterior, i => (score[i], information[i]))
            {
                Dispersion = dispersion,
                Scatter = rows.HasFreeDispersion ? dispersion : Math.Max(1, Scatter(point)),
                HasFreeDispersion = rows.HasFreeDispersion,
            };
        }
    }

    // Least squares on the responses as predictors, unless all zeros do better.
    private Point Start()
    {
        var starts = Array.ConvertAll(design.Response, rows.Start);
        var problem = new WeightedProblem(
            design, i => rows.At(starts[i], design.Response[i]).Information, i => starts[i] - design.Offsets[i]);
        var (fitted, zero) = (At(problem.Factorise(prior.Penalty(1)).Solve()), At(new double[design.Coefficients]));
        return LogDensity(fitted, 1) > LogDensity(zero, 1) ? fitted : zero;
    }

    private Point? Improve(Point point, double[] step, double dispersion) => Enumerable.Range(0, MostHalvings)
        .Select(halvings => At(
            [.. point.Coefficients.Zip(step, (value, change) => value + Math.ScaleB(change, -halvings))]))
        .FirstOrDefault(trial => LogDensity(trial, dispersion) > LogDensity(point, dispersion));

    private double LogDensity(Point point, double dispersion) =>
        (point.LogLikelihood / dispersion) + prior.LogDensity(point.Coefficients, []);

    private Point At(double[] coefficients)
    {
        // Each score takes the place of its predictor.
        var (total, scores, weights) = (0.0, design.Predict(coefficients), new double[design.Count]);
        for (var i = 0; i < design.Count; i++)
        {
            var (logLikelihood, score, information) =
                design.Copies[i] > 0 ? rows.At(scores[i], design.Response[i]) : default;
            total += design.Mass(i) * logLikelihood;
            (scores[i], weights[i]) = (score, Math.Max(information, LeastInformationPerSquaredScore * score * score));
        }

        return new(coefficients, double.IsNaN(total) ? double.NegativeInfinity : total, scores, weights);
    }

    // Pearson's estimate.
    private double Scatter(Point point)
    {
        var degrees = design.Size - design.Coefficients;
        if (degrees <= 0 || !rows.ShowsScatter(design))
        {
            return 1;
        }

        var squares =
            point.Score.Select((score, i) => score == 0 ? 0 : design.Mass(i) * score * score / point.Information[i]);
        return squares.Sum() is > 0 and var sum ? sum / degrees : 1;
    }

    private sealed record Point(double[] Coefficients, double LogLikelihood, double[] Score, double[] Information);
}
