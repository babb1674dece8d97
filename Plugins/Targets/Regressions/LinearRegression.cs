using Poise.Plugins.Targets.Formulas;

namespace Poise.Plugins.Targets.Regressions;

/// <summary>With [X | y] = QR, the residual sum of squares is |R·(β, −1)|², so a step costs the same for any number of rows.</summary>
[Target("linear-regression", Description = "A normal response with a linear mean and an unknown standard deviation, sigma.")]
internal sealed class LinearRegression : Regression
{
    private double[][] _factor = [];
    private int _rows;

    [Option("The prior of sigma.")]
    public SigmaPrior SigmaPrior { get; init; } = new();

    public override double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var sigma = point[^1];
        gradient.Clear();
        var squares = ScaledResidualSquares(point[..^1], sigma, gradient);
        var logPrior = SigmaPrior.LogDensity(sigma, out var slope) + Prior.LogDensity(point, gradient);
        if (!gradient.IsEmpty)
        {
            gradient[^1] = slope + ((squares - _rows) / sigma);
        }

        return logPrior - (_rows * Math.Log(sigma)) - (squares / 2);
    }

    protected override double[] ReadResponse(ModelFrame frame, Series response, Remarks remarks)
    {
        frame.Require(response, double.IsFinite, "A linear regression needs a numeric response.");
        return Values(frame, response);
    }

    protected override IReadOnlyList<Parameter> Fit(ModelMatrix matrix, double[] response, LeastSquares leastSquares)
    {
        (_factor, _rows) = (leastSquares.Factor, matrix.Rows);
        var (count, size) = (matrix.Names.Count, leastSquares.ColumnNorm(matrix.Names.Count));
        if (matrix.Names.Contains("sigma"))
        {
            throw new InputException("formula", "has a predictor named sigma, which is the name of the residual standard deviation. Rename the column.");
        }

        if (Math.Abs(_factor[count][count]) <= 1e-14 * size && (_rows > count || Prior.FlatCount == _rows))
        {
            throw new InputException(
                "formula",
                "fits the response exactly, so the data say nothing of sigma. Remove a predictor that restates the response, or add rows.");
        }

        if (SigmaPrior.Type == SigmaFamily.Flat && _rows < Prior.FlatCount + 2)
        {
            throw new InputException(
                "sigmaPrior",
                $"cannot be flat with only {_rows} rows: there is no posterior. Use \"half-cauchy\" or \"half-normal\".");
        }

        // The coefficients given sigma, and sigma given the coefficients, in turn.
        var coefficients = new double[count];
        var sigma = _rows > count ? Math.Abs(_factor[count][count]) / Math.Sqrt(_rows) : SigmaPrior.Scale;
        for (var pass = 0; pass < 20; pass++)
        {
            coefficients = leastSquares.WithPenalty(j => sigma * Prior.RootPrecision(j), Prior.Mean).Solve();
            sigma = _rows > count ? Math.Sqrt(ScaledResidualSquares(coefficients, 1, []) / _rows) : sigma;
        }

        return [.. matrix.Names.Zip(coefficients, (name, mode) => new Parameter(name) { Initial = mode }), new("sigma") { Lower = 0, Initial = sigma }];
    }

    private double ScaledResidualSquares(ReadOnlySpan<double> coefficients, double sigma, Span<double> gradient)
    {
        var squares = 0.0;
        for (var i = 0; i < _factor.Length; i++)
        {
            var row = _factor[i];
            var residual = row[^1];
            for (var j = i; j < coefficients.Length; j++)
            {
                residual -= row[j] * coefficients[j];
            }

            residual /= sigma;
            squares += residual * residual;
            for (var j = i; j < coefficients.Length && !gradient.IsEmpty; j++)
            {
                gradient[j] += residual / sigma * row[j];
            }
        }

        return squares;
    }
}
