using Poise.Plugins.Regression.Checks;

namespace Poise.Plugins.Regression.Families;

/// <summary>A positive number whose log mean is the predictor. The dispersion is 1/shape.</summary>
internal sealed class GammaFamily : Family
{
    public override string Title => "Gamma regression";

    public override Link Link => Link.Log("ratio of means");

    public override IReadOnlyList<FamilyParameter> Parameters => [FamilyParameter.Shape];

    public override bool HasFreeDispersion => true;

    public override void CheckParameters(Design design, PilotFit pilot, ScaleCheck check) =>
        check.OfShape(FamilyParameter.Shape.Name, pilot.Dispersion, pilot.Dispersion * Math.Sqrt(2 / check.Degrees));

    public override double Start(double response) => Math.Log(response);

    public override (double LogLikelihood, double Score, double Information) At(double predictor, double response)
    {
        var ratio = response * Math.Exp(-predictor);
        return (-predictor - ratio, ratio - 1, 1);
    }

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.Gamma(parameters[0], Language.Exp(Language.Log(parameters[0]) - predictors));

    protected override Outcome Read(DataFrame frame) =>
        Responses.Numbers(frame, value => value > 0, "The family \"gamma\" needs a response above 0.");
}
