namespace Poise.Plugins.Targets.Hierarchical;

/// <summary>The default data are Rubin's (1981), and the priors are posteriordb's.</summary>
[Target("eight-schools", Description = "The non-centred hierarchical normal model: theta = mu + tau·eta, mu ~ N(0, "
    + "5²), tau ~ half-Cauchy(5).")]
internal sealed class EightSchools : IGradientTarget, IDerivingTarget, IPreparable
{
    private const double PriorScale = 5;

    [Option("Each group's estimated effect.")]
    public IReadOnlyList<double> Effects { get; init; } = [28, 8, -3, 7, -1, 1, 18, 12];

    [Option("Their standard errors.", Above = 0)]
    public IReadOnlyList<double> StandardErrors { get; init; } = [15, 10, 16, 11, 9, 11, 10, 18];

    public IReadOnlyList<Parameter> Parameters =>
        field ??= ["mu", new("tau") { Lower = 0 }, .. Parameter.Vector("eta", Effects.Count)];

    public IReadOnlyList<string> DerivedNames =>
        [.. Parameter.Vector("theta", Effects.Count).Select(parameter => parameter.Name)];

    public void Prepare(Remarks remarks)
    {
        if (StandardErrors.Count != Effects.Count)
        {
            throw new InputException(
                "standardErrors", $"has {StandardErrors.Count} values for {Effects.Count} effects. Give one for each.");
        }
    }

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, gradient: []);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        double mu = point[0], tau = point[1], squares = mu * mu / (PriorScale * PriorScale);
        double byMu = -mu / (PriorScale * PriorScale), byTau = -2 * tau / ((PriorScale * PriorScale) + (tau * tau));
        for (var group = 0; group < point.Length - 2; group++)
        {
            var eta = point[group + 2];
            var residual = (Effects[group] - mu - (tau * eta)) / StandardErrors[group];
            var byTheta = residual / StandardErrors[group];
            squares += (eta * eta) + (residual * residual);
            byMu += byTheta;
            byTau += byTheta * eta;
            if (!gradient.IsEmpty)
            {
                gradient[group + 2] = (byTheta * tau) - eta;
            }
        }

        if (!gradient.IsEmpty)
        {
            (gradient[0], gradient[1]) = (byMu, byTau);
        }

        return (-squares / 2) - Math.Log(1 + (tau * tau / (PriorScale * PriorScale)));
    }

    public void Derive(ReadOnlySpan<double> point, Span<double> derived)
    {
        for (var group = 0; group < derived.Length; group++)
        {
            derived[group] = point[0] + (point[1] * point[group + 2]);
        }
    }
}
