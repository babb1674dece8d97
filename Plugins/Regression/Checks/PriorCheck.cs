namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Warns of a prior that overwhelms the data. In the normal approximation at the peak, a prior has the share
/// s = posterior variance / prior variance of the precision, and without it the estimate would lie s/(1 − s) times
/// further from the prior's mean.
/// </summary>
internal static class PriorCheck
{
    private const double LargestShare = 0.8;

    // In posterior standard deviations.
    private const double LargestPull = 2;

    // Beyond this share the data's own estimate is lost in rounding.
    private const double WholeShare = 1 - 1e-9;

    private const int MostNamed = 3;

    public static void Run(Design design, NormalPrior prior, Peak peak, bool isCollinear, Remarks remarks)
    {
        // Among many coefficients a few are pulled far by chance.
        var limit = Math.Max(LargestPull, Math.Sqrt(2 * Math.Log(design.Coefficients)));
        List<string> findings = [];
        foreach (var j in prior.Proper)
        {
            var (columns, values) = prior.Subject(j);
            var deviation = Math.Sqrt(peak.Dispersion * peak.Posterior.Variance(columns, values));
            var share = Math.Pow(deviation / prior.Deviations[j], 2);
            var distance = prior.Distance(j, peak.Coefficients);
            var isPulled = share < WholeShare && Math.Abs(distance * share / (1 - share)) > limit * deviation;
            if (isPulled || (share > LargestShare && !isCollinear))
            {
                var without = share < WholeShare ? Phrases.Rough(prior.Means[j] + (distance / (1 - share))) : null;
                var held = Phrases.Rough(prior.Means[j] + distance);
                findings.Add(
                    $"{design.Matrix.Names[j]}, which {prior.Words(j)} holds near {held}"
                    + (without is null ? "" : $" where the data say about {without}"));
            }
        }

        if (findings.Count > 0)
        {
            var rest = findings.Count > MostNamed ? $"; and for {findings.Count - MostNamed} more" : "";
            remarks.Warn(
                $"The prior overwhelms the data for {string.Join("; for ", findings.Take(MostNamed))}{rest}. "
                + "Unless you mean that, give it a \"priorSd\" and \"priorMean\" that suit its units, "
                + "or remove \"priorSd\".");
        }

        if (peak.RivalSigma is { } rival)
        {
            remarks.Warn(
                "The prior conflicts with the data, so the posterior has two peaks, with sigma near "
                + $"{Phrases.Rough(Math.Sqrt(peak.Dispersion))} and {Phrases.Rough(rival)}, and chains may miss one. "
                + "Widen \"priorSd\", or remove it.");
        }
    }

    /// <summary>Warns if the prior of sigma holds it away from the size of the residuals.</summary>
    public static void OfSigma(Design design, IScalePrior prior, string option, Peak peak, Remarks remarks)
    {
        // Log sigma has a standard deviation of about 1/√(2n).
        var (size, sigma) = (design.Size, Math.Sqrt(peak.Dispersion));
        var residual = Math.Sqrt(peak.Scatter * (size - design.Coefficients) / size);
        if (Math.Log(residual / sigma) * Math.Sqrt(2 * size) > LargestPull)
        {
            remarks.Warn(
                $"The prior overwhelms the data for sigma, which {prior.Words} holds near {Phrases.Rough(sigma)} where "
                + $"the residuals say about {Phrases.Rough(residual)}. "
                + $"Give \"{option}\" a scale in the response's units.");
        }
    }
}
