using Poise.Plugins.Regression.Checks;

namespace Poise.Plugins.Regression.Families;

/// <summary>A response that is its linear predictor plus sigma times an error. All are in its own units.</summary>
internal abstract class LocationFamily : Family
{
    public static FamilyParameter Sigma { get; } = new("sigma", Math.Sqrt) { DefaultScale = spread => spread };

    public override Link Link => Link.Identity;

    public override EffectUnit EffectUnit =>
        new(" × sigma", ", in sigmas", parameters => parameters[0], dispersion => dispersion);

    public override bool HasFreeDispersion => true;

    public override (double Level, double Spread) PredictorMoments(Design design)
    {
        var values = design.Tally(i => design.Response[i] - design.Offsets[i]);
        var (mean, deviation) = values.Repeats is null
            ? MathNet.Numerics.Statistics.ArrayStatistics.MeanStandardDeviation(values.Values)
            : (values.Mean, values.Deviation);
        return (mean, deviation > 0 ? deviation : 1);
    }

    public override bool CheckPosterior(Design design, NormalPrior prior, Remarks remarks)
    {
        foreach (var term in design.GroupTerms.Where(term => term.Count >= design.Size && term.Matrix.HasIntercept))
        {
            remarks.Warn(
                $"Every row is a group of its own in {term.Label}, so only the priors tell its sd from sigma. "
                + "Leave the term out, or group by another column.");
        }

        if (Array.TrueForAll(design.Response, value => value is 0 or 1))
        {
            remarks.Note("The response is only 0 and 1. For a logistic regression, use the family \"binomial\".");
        }

        var isCollinear = Collinearity.Check(design, prior, remarks);
        ExactFit.Check(design, prior);
        return isCollinear;
    }

    public override Peak FindPeak(Design design, PriorSet priors) =>
        new GaussianPeaks(design, priors.Coefficients, priors.Scales[Sigma.Name]).Find();

    public override void CheckParameters(Design design, PilotFit pilot, ScaleCheck check) => ExactFit.Check(pilot);

    // The rough fits take the errors as normal.
    public override double Start(double response) => response;

    public override (double LogLikelihood, double Score, double Information) At(double predictor, double response) =>
        (-Math.Pow(response - predictor, 2) / 2, response - predictor, 1);

    public override double StepShare(double longest) => 1;
}
