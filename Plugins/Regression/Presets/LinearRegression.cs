using Poise.Plugins.Regression.Checks;
using Poise.Plugins.Regression.Families;
using Poise.Plugins.Regression.Pipeline;

namespace Poise.Plugins.Regression.Presets;

[Target(
    "linear-regression",
    Description = "A normal response with a linear mean and an unknown standard deviation, sigma.")]
internal sealed class LinearRegression : PresetRegression
{
    [Option("The prior of sigma.")]
    public SigmaPrior SigmaPrior { get; init; } = new();

    protected override Dictionary<string, IScalePrior> ScalePriors =>
        new() { [LocationFamily.Sigma.Name] = SigmaPrior };

    protected override Family ChooseFamily() => new GaussianFamily();

    protected override Outcome ReadResponse(Family family, DataFrame frame) =>
        Responses.Numbers(frame, double.IsFinite, "A linear regression needs a numeric response.");

    protected override void Build(CheckedRegression regression, Remarks remarks)
    {
        var (design, _, priors, peak) = regression;
        if (design.Matrix.Names.Contains("sigma"))
        {
            throw new InputException(
                "formula",
                "has a predictor named sigma, which is the name of the residual standard deviation. "
                + "Rename the column.");
        }

        if (SigmaPrior.Type == SigmaFamily.Flat && design.Size < priors.Coefficients.FlatCount + 2)
        {
            throw new InputException(
                "sigmaPrior",
                $"cannot be flat with only {design.Places.Length} rows: there is no posterior. "
                + "Use \"half-cauchy\" or \"half-normal\".");
        }

        PriorCheck.OfSigma(design, SigmaPrior, "sigmaPrior", peak, remarks);
        base.Build(regression, remarks);
    }
}
