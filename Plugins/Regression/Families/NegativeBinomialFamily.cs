using Poise.Plugins.Regression.Checks;

namespace Poise.Plugins.Regression.Families;

/// <summary>A count with mean μ and variance μ + μ²/shape. In the rough fits a dispersion mends the shape.</summary>
internal sealed class NegativeBinomialFamily : CountFamily
{
    private const double LeastShape = 0.05, GreatestShape = 1000;

    public override string Title => "Negative binomial regression";

    public override IReadOnlyList<FamilyParameter> Parameters => [FamilyParameter.Shape];

    public override bool HasFreeDispersion => true;

    private double Shape { get; init; } = GreatestShape;

    // The shape is that which the squared residuals of a Poisson fit suggest.
    public override Family Near(Design design, NormalPrior prior)
    {
        var poisson = new FisherScoring(design, prior, new PoissonFamily()).Find();
        var (excess, total) = (0.0, 0.0);
        foreach (var (i, mean) in design.Predict(poisson.Coefficients).Select(Math.Exp).Index())
        {
            // Large counts say most about the shape, up to a point.
            var weight = design.Mass(i) / Math.Pow(1 + mean, 2);
            excess += weight * (Math.Pow(design.Response[i] - mean, 2) - mean);
            total += weight * mean * mean;
        }

        var shape = excess > 0 ? Math.Clamp(total / excess, LeastShape, GreatestShape) : GreatestShape;
        return new NegativeBinomialFamily { Shape = shape };
    }

    public override void CheckParameters(Design design, PilotFit pilot, ScaleCheck check)
    {
        if (pilot.Tiers.Count == 0)
        {
            var means = design.Predict(pilot.Coefficients).Select(Math.Exp);
            var information = means.Select((mean, i) => design.Mass(i) * Math.Pow(mean / (1 + (mean / Shape)), 2) / 2);
            check.OfShape(FamilyParameter.Shape.Name, 1 / Shape, 1 / Math.Sqrt(information.Sum()));
        }
    }

    public override (double LogLikelihood, double Score, double Information) At(double predictor, double response)
    {
        var mean = Math.Exp(predictor);
        var inflation = 1 + (mean / Shape);
        return (
            (response * predictor) - ((response + Shape) * Math.Log(inflation)),
            (response - mean) / inflation,
            mean / inflation);
    }

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.NegativeBinomialLog(predictors, parameters[0]);
}
