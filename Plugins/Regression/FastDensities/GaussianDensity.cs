namespace Poise.Plugins.Regression.FastDensities;

/// <summary>
/// With [X | y] = QR the residual sum of squares is |R·(β, −1)|², whose cost does not grow with the rows.
/// </summary>
internal sealed class GaussianDensity(Design design, NormalPrior prior, IScalePrior sigmaPrior) : IFastDensity
{
    private readonly LeastSquares _data = design.Plain.Unpenalised;
    private readonly int _rows = design.Places.Length;

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var sigma = point[^1];
        gradient.Clear();
        var squares = _data.ResidualSquares(point[..^1], sigma, gradient);
        var logPrior = sigmaPrior.LogDensity(sigma, out var slope) + prior.LogDensity(point, gradient);
        if (!gradient.IsEmpty)
        {
            gradient[^1] = slope + ((squares - _rows) / sigma);
        }

        return logPrior - (_rows * Math.Log(sigma)) - (squares / 2);
    }
}
