namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Warns of an exponential prior that holds a scale or a shape more than two standard errors below what the data say.
/// It does so if, at that distance, the prior still pulls harder than the likelihood pulls back.
/// </summary>
internal sealed class ScaleCheck(Design design, PriorSet priors, PilotFit pilot, Remarks remarks)
{
    private const double LargestPull = 2;

    // From this many standard deviations between 0 and a predictor's mean, the prior leaves its slopes no room.
    private const double GreatestDistance = 20;

    // Slopes differ if noise alone would spread them as much less often than this.
    private const double GreatestChance = 1e-3;

    /// <summary>The residuals' degrees of freedom.</summary>
    public double Degrees { get; } = design.Size - pilot.Degrees;

    public void OfGroups(EffectUnit unit, bool hasFreeDispersion)
    {
        foreach (var tier in pilot.Tiers.Where(tier => !WarnOfSlopes(tier.Term, unit, hasFreeDispersion)))
        {
            var variance = tier.Term.HasCorrelations ? tier.Variances.Average() : tier.Variances.Max();
            var deviation = Math.Sqrt(variance / unit.Square(pilot.Dispersion));
            OfDeviation(tier.Term.Label, $"the sd by {tier.Term.Label}{unit.Phrase}", deviation, tier.Degrees);
        }
    }

    public void OfDeviation(string key, string subject, double estimate, double degrees)
    {
        if (IsHeldDown(key, estimate, degrees))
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

    // A standard deviation's logarithm has a standard error of 1/√(2·degrees).
    private bool IsHeldDown(string key, double estimate, double degrees)
    {
        var error = 1 / Math.Sqrt(2 * degrees);
        return estimate * Math.Exp(-LargestPull * error) / priors.Scales[key].Scale > LargestPull / error;
    }

    // Lines that differ in slope lie far apart at a distant 0, where the prior of the intercepts holds them together.
    private bool WarnOfSlopes(GroupDesign term, EffectUnit unit, bool hasFreeDispersion)
    {
        if (!design.GroupTerms.Any(other => other.Label == term.Label && HasIntercepts(other)))
        {
            return false;
        }

        // A number times categories is a slope for each of their levels.
        var slopes = term.Source.Effects.Terms.Where(parts => parts.Count(IsNumber) == 1)
            .Select(parts => parts.First(IsNumber));
        var room = term.HasCorrelations && HasIntercepts(term) ? Math.Max(1, priors.Scales[term.Label].Scale) : 1;
        foreach (var centring in Centring.WithPolynomials(slopes, design).OrderByDescending(slope => slope.Distance))
        {
            var lines = new GroupLines(design, pilot, term, centring.Variable, hasFreeDispersion);
            var (atZero, doDiffer) = (lines.Intercepts, lines.Slopes.Chance < GreatestChance);
            var size = atZero.Deviation / Math.Sqrt(unit.Square(lines.Dispersion) * term.Width);
            var isHeldDown = doDiffer && IsHeldDown(term.Label, size, atZero.Degrees);
            if (isHeldDown || centring.Distance > GreatestDistance * room)
            {
                var name = centring.Label;
                remarks.Warn(
                    $"The prior overwhelms the data for the sd of the slopes of {name} by {term.Label}"
                    + (doDiffer ? $", where the data say about {Phrases.Rough(lines.Slopes.Deviation)}" : "")
                    + $". It holds the groups' lines together at {name} = 0, far from the data. "
                    + $"Write {centring.Advice} throughout the formula.");
                return true;
            }
        }

        return false;
    }

    // One for all rows, or one for each level of a category.
    private bool HasIntercepts(GroupDesign term) =>
        term.Matrix.HasIntercept || term.Source.Effects.Terms.Any(parts => !parts.Any(IsNumber));

    private bool IsNumber(Variable variable) => design.Frame[variable].Levels is null;

    private void Warn(string key, string subject, double estimate) => remarks.Warn(
        $"The prior overwhelms the data for {subject}: it is {priors.Scales[key].Words}, "
        + $"where the data say about {Phrases.Rough(estimate)}. "
        + $"Widen it: --set \"target.priorScale.{key}={Phrases.Rough(estimate)}\".");
}
