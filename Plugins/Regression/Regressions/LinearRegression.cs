using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Checks;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions;

/// <summary>
/// With [X | y] = QR the residual sum of squares is |R·(β, −1)|², whose cost does not grow with the rows.
/// </summary>
[Target(
    "linear-regression",
    Description = "A normal response with a linear mean and an unknown standard deviation, sigma.")]
internal sealed class LinearRegression : Regression
{
    private LeastSquares _data = null!;
    private int _rows;

    [Option("The prior of sigma.")]
    public SigmaPrior SigmaPrior { get; init; } = new();

    protected override string Title => "Linear regression";

    protected override IEnumerable<string> OtherPriors => [$"{SigmaPrior.Words} for sigma"];

    public override double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var sigma = point[^1];
        gradient.Clear();
        var squares = _data.ResidualSquares(point[..^1], sigma, gradient);
        var logPrior = SigmaPrior.LogDensity(sigma, out var slope) + Prior.LogDensity(point, gradient);
        if (!gradient.IsEmpty)
        {
            gradient[^1] = slope + ((squares - _rows) / sigma);
        }

        return logPrior - (_rows * Math.Log(sigma)) - (squares / 2);
    }

    protected override Outcome ReadResponse(ModelFrame frame) =>
        Responses.Numbers(frame, double.IsFinite, "A linear regression needs a numeric response.");

    protected override void CheckPosterior(Design design, bool isCollinear, Remarks remarks)
    {
        if (design.Matrix.Names.Contains("sigma"))
        {
            throw new InputException(
                "formula",
                "has a predictor named sigma, which is the name of the residual standard deviation. "
                + "Rename the column.");
        }

        ExactFit.Check(design, Prior);
        if (SigmaPrior.Type == SigmaFamily.Flat && design.Size < Prior.FlatCount + 2)
        {
            throw new InputException(
                "sigmaPrior",
                $"cannot be flat with only {design.Places.Length} rows: there is no posterior. "
                + "Use \"half-cauchy\" or \"half-normal\".");
        }
    }

    protected override Mode FindMode(Design design) => new GaussianMode(design, Prior, SigmaPrior).Find();

    protected override IReadOnlyList<Parameter> Keep(Design design, Mode mode, Remarks remarks)
    {
        (_data, _rows) = (design.Plain.Unpenalised, design.Places.Length);
        PriorCheck.OfSigma(design, SigmaPrior, "sigmaPrior", mode, remarks);
        return [new("sigma") { Lower = 0, Initial = Math.Sqrt(mode.Dispersion) }];
    }
}
