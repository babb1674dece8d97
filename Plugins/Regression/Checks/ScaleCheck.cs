namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Warns of an exponential prior that holds a scale or a shape more than two standard errors below what the data say.
/// It does so if, at that distance, the prior still pulls harder than the likelihood pulls back.
/// </summary>
internal sealed class ScaleCheck(Design design, PriorSet priors, PilotFit pilot, Remarks remarks)
{
    private const double LargestPull = 2;

    /// <summary>The residuals' degrees of freedom.</summary>
    public double Degrees { get; } = design.Size - design.Coefficients - pilot.Tiers.Sum(tier => tier.Degrees);

    public void OfGroups(EffectUnit unit)
    {
        foreach (var tier in pilot.Tiers)
        {
            var variance = tier.Term.HasCorrelations ? tier.Variances.Average() : tier.Variances.Max();
            var deviation = Math.Sqrt(variance / unit.Square(pilot.Dispersion));
            OfDeviation(tier.Term.Label, $"the sd by {tier.Term.Label}{unit.Phrase}", deviation, tier.Degrees);
        }
    }

    // Its logarithm has a standard error of 1/√(2·degrees).
    public void OfDeviation(string key, string subject, double estimate, double degrees)
    {
        var error = 1 / Math.Sqrt(2 * degrees);
        if (estimate * Math.Exp(-LargestPull * error) / priors.Scales[key].Scale > LargestPull / error)
        {
            Warn(key, subject, estimate);
        }
    }

    // In terms of 1/shape, whose likelihood stays near normal as the shape grows without limit.
    public void OfShape(string key, double inverse, double error)
    {
        if (1 / Math.Pow(inverse + (LargestPull * error), 2) / priors.Scales[key].Scale > LargestPull / error)
        {
            Warn(key, key, 1 / inverse);
        }
    }

    private void Warn(string key, string subject, double estimate) => remarks.Warn(
        $"The prior overwhelms the data for {subject}: it is {priors.Scales[key].Words}, "
        + $"where the data say about {Phrases.Rough(estimate)}. "
        + $"Widen it: --set \"target.priorScale.{key}={Phrases.Rough(estimate)}\".");
}
