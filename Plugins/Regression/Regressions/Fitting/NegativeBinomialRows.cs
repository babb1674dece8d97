namespace Poise.Plugins.Regression.Regressions.Fitting;

/// <summary>
/// A count with log mean μ the predictor and variance μ + μ²/shape, times a dispersion that mends the shape.
/// </summary>
internal sealed class NegativeBinomialRows(double shape) : IRowModel
{
    private const double LeastShape = 0.05, GreatestShape = 1000;

    public bool HasFreeDispersion => true;

    public double Shape => shape;

    /// <summary>With the shape that the squared residuals about some means suggest.</summary>
    public static NegativeBinomialRows Around(Design design, double[] predictors)
    {
        var (excess, total) = (0.0, 0.0);
        foreach (var (i, mean) in predictors.Select(Math.Exp).Index())
        {
            // Large counts say most about the shape, up to a point.
            var weight = design.Mass(i) / Math.Pow(1 + mean, 2);
            excess += weight * (Math.Pow(design.Response[i] - mean, 2) - mean);
            total += weight * mean * mean;
        }

        return new(excess > 0 ? Math.Clamp(total / excess, LeastShape, GreatestShape) : GreatestShape);
    }

    public double Start(double response) => Math.Log(response + 0.5);

    public (double LogLikelihood, double Score, double Information) At(double predictor, double response)
    {
        var mean = Math.Exp(predictor);
        var inflation = 1 + (mean / shape);
        return (
            (response * predictor) - ((response + shape) * Math.Log(inflation)),
            (response - mean) / inflation,
            mean / inflation);
    }

    public int OpenSide(double response) => response == 0 ? -1 : 0;
}
