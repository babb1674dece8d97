namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Warns of a prior that overwhelms the data. In the normal approximation at the peak, a prior has the share
/// s = posterior variance / prior variance of the precision, and without it the estimate would lie s/(1 − s) times
/// further from the prior's mean. Priors can also hold each other's coefficients in place, as those of a category and
/// its interaction with an uncentred number do, so each coefficient is also judged by a step without any of them.
/// </summary>
internal static class PriorCheck
{
    private const double LargestShare = 0.8;

    // In posterior standard deviations.
    private const double LargestPull = 2;

    // Beyond this share the data's own estimate is lost in rounding.
    private const double WholeShare = 1 - 1e-9;

    // For each coefficient; about ten trials at even odds. With less, holding the estimates in is what a prior is for.
    private const double LeastInformation = 2.5;

    private const int MostNamed = 3;

    public static void Run(Design design, NormalPrior prior, Peak peak, bool isCollinear, Remarks remarks)
    {
        // Among many coefficients a few are pulled far by chance.
        var limit = Math.Max(LargestPull, Math.Sqrt(2 * Math.Log(design.Coefficients)));
        List<string> findings = [];
        var step = isCollinear || !prior.Proper.Any() || AreEventsFew(design, peak) ? null : StepWithout(prior, peak);
        foreach (var j in prior.Proper)
        {
            var (columns, values) = prior.Subject(j);
            var deviation = Math.Sqrt(peak.Dispersion * peak.Posterior.Variance(columns, values));
            var share = Math.Pow(deviation / prior.Deviations[j], 2);
            var distance = prior.Distance(j, peak.Coefficients);
            var isPulled = share < WholeShare && Math.Abs(distance * share / (1 - share)) > limit * deviation;
            var mean = prior.Means[j];
            string Finding(double? without) =>
                $"{design.Matrix.Names[j]}, which {prior.Words(j)} holds near {Phrases.Rough(mean + distance)}"
                + (without is { } free ? $" where the data say about {Phrases.Rough(mean + free)}" : "");
            if (isPulled || (share > LargestShare && !isCollinear))
            {
                findings.Add(Finding(share < WholeShare ? distance / (1 - share) : null));
            }
            else if (step is not null)
            {
                // A move counts only if the data's own estimate is more than noise.
                var error = Math.Sqrt(peak.Dispersion * peak.Problem.Unpenalised.Variance(columns, values));
                var move = columns.Select((column, k) => values[k] * step[column]).Sum();
                var isMoved = Math.Abs(move) > limit * deviation && Math.Abs(distance + move) > limit * error;
                if (double.IsFinite(move) && (isMoved || 1 - Math.Pow(deviation / error, 2) > LargestShare))
                {
                    findings.Add($"{Finding(distance + move)} ± {Phrases.Rough(error)}");
                }
            }
        }

        if (findings.Count > 0)
        {
            var rest = findings.Count > MostNamed ? $"; and for {findings.Count - MostNamed} more" : "";
            remarks.Warn(
                $"The prior overwhelms the data for {string.Join("; for ", findings.Take(MostNamed))}{rest}. "
                + $"Unless you mean that, {CentringAdvice(design)}give it a \"priorSd\" and \"priorMean\" that suit "
                + "its units, or use none: --set target.priorSd=flat.");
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

    private static bool AreEventsFew(Design design, Peak peak) => !peak.HasFreeDispersion
        && Enumerable.Range(0, design.Count).Sum(i => design.Mass(i) * peak.Row(i).Information)
            < LeastInformation * design.Coefficients;

    // At the peak the likelihood pulls as hard as the priors do, which gives a Newton step to its own peak.
    private static double[] StepWithout(NormalPrior prior, Peak peak)
    {
        var gradient = new double[peak.Coefficients.Length];
        prior.LogDensity(peak.Coefficients, gradient);
        return peak.Problem.Unpenalised.SolveNormal(Array.ConvertAll(gradient, slope => -slope * peak.Dispersion));
    }

    // Of the numbers in interactions, and the columns that are also in a power or the like.
    private static string CentringAdvice(Design design)
    {
        var effects = design.Frame.Formula.Effects;
        var entangled = effects.Terms.Where(term => term.Count > 1).SelectMany(term => term).Concat(
            effects.Variables.Where(variable => variable.Expression is Expression.Name
                && effects.Variables.Count(other => other.RowUses.Contains(variable.Uses[0])) > 1));
        var advice = Centring.Among(entangled, design).Select(centring => centring.Advice).ToList();
        return advice.Count == 0 ? "" : $"write {Phrases.List(advice)} throughout the formula. Or else ";
    }
}
