using Poise.Plugins.Regression.Regressions.Families;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>
/// Warns of an exponential prior that holds a scale or a shape more than two standard errors below what the data say.
/// It does so if, at that distance, the prior still pulls harder than the likelihood pulls back.
/// </summary>
internal sealed class ScaleCheck(Design design, Priors priors, PilotFit pilot, Remarks remarks)
{
    private const double LargestPull = 2;

    public void Run(Family family, IRowModel model)
    {
        var degrees = design.Size - design.Coefficients - pilot.Tiers.Sum(tier => tier.Degrees);
        if (family is Gaussian)
        {
            OfDeviation(Family.Sigma, Family.Sigma, Math.Sqrt(pilot.Dispersion), degrees);
        }
        else if (family is Gamma)
        {
            OfShape(pilot.Dispersion, pilot.Dispersion * Math.Sqrt(2 / degrees));
        }
        else if (model is NegativeBinomialRows rows && pilot.Tiers.Count == 0)
        {
            var means = design.Predict(pilot.Coefficients).Select(Math.Exp);
            var information =
                means.Select((mean, i) => design.Mass(i) * Math.Pow(mean / (1 + (mean / rows.Shape)), 2) / 2);
            OfShape(1 / rows.Shape, 1 / Math.Sqrt(information.Sum()));
        }

        foreach (var tier in pilot.Tiers)
        {
            var variances = Enumerable.Range(0, tier.Block.Width).Select(k => tier.Covariance[0, k, k]);
            var variance = tier.Block.HasCorrelations ? variances.Average() : variances.Max();
            var (label, unit) = (tier.Block.Label, family.HasSigma ? pilot.Dispersion : 1);
            OfDeviation(
                label,
                $"the sd by {label}{(family.HasSigma ? ", in sigmas" : "")}",
                Math.Sqrt(variance / unit),
                tier.Degrees);
        }
    }

    // Its logarithm has a standard error of 1/√(2·degrees).
    private void OfDeviation(string key, string subject, double estimate, double degrees)
    {
        var error = 1 / Math.Sqrt(2 * degrees);
        if (estimate * Math.Exp(-LargestPull * error) / priors.ScaleOf(key) > LargestPull / error)
        {
            Warn(key, subject, estimate);
        }
    }

    // In terms of 1/shape, whose likelihood stays near normal as the shape grows without limit.
    private void OfShape(double inverse, double error)
    {
        if (1 / Math.Pow(inverse + (LargestPull * error), 2) / priors.ScaleOf(Family.Shape) > LargestPull / error)
        {
            Warn(Family.Shape, Family.Shape, 1 / inverse);
        }
    }

    private void Warn(string key, string subject, double estimate) => remarks.Warn(
        $"The prior overwhelms the data for {subject}: it is {new ExponentialPrior(priors.ScaleOf(key)).Words}, "
        + $"where the data say about {Phrases.Rough(estimate)}. "
        + $"Widen it: --set \"target.priorScale.{key}={Phrases.Rough(estimate)}\".");
}
