using Poise.Plugins.Regression.Checks;
using Poise.Plugins.Regression.FastDensities;

namespace Poise.Plugins.Regression.Families;

internal sealed class GaussianFamily : LocationFamily
{
    public override string Title => "Linear regression";

    public override IReadOnlyList<FamilyParameter> Parameters => [Sigma];

    public override void CheckParameters(Design design, PilotFit pilot, ScaleCheck check)
    {
        base.CheckParameters(design, pilot, check);
        check.OfDeviation(Sigma.Name, Sigma.Name, Math.Sqrt(pilot.Dispersion), check.Degrees);
    }

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.Normal(predictors, parameters[0]);

    public override Real RelativeInformation(Real[] parameters, double dispersion) =>
        dispersion / Language.Square(parameters[0]);

    public override IFastDensity FastDensity(Design design, PriorSet priors) =>
        new GaussianDensity(design, priors.Coefficients, priors.Scales[Sigma.Name]);

    protected override Outcome Read(DataFrame frame) =>
        Responses.Numbers(frame, double.IsFinite, "It must be a number. For two labels, use the family \"binomial\".");
}
