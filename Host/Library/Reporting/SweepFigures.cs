namespace Poise.Hosting.Reporting;

/// <summary>The plots of a sweep.</summary>
internal static class SweepFigures
{
    private const string Section = "Plots";
    private const int MostPoints = 100, MostFunctionals = 8;

    public static IEnumerable<Figure> Of(SweepResult result)
    {
        var hasDimensions = result.Curves.Any(curve => curve.Dimension != result.Curves[0].Dimension);
        if (hasDimensions)
        {
            yield return new("rate-by-dimension", Section, "The optimal acceptance rate against dimension: measured with 95% intervals (points), and from theory (lines)", () => ByDimension(result));
        }

        // Over several dimensions, each rule is shown in the highest.
        var top = result.Curves.Max(curve => curve.Dimension);
        var curves = result.Curves.Where(curve => curve.Dimension == top).Take(Chart.MostSeries).ToList();
        Chart Draw(string x, string y, Func<SweepPoint, double> across, Func<SweepPoint, Estimate?> measure) => curves.Index().Aggregate(new Chart(x, y), (chart, curve) => chart.Points(
            curve.Index,
            [.. curve.Item.Points.OrderBy(point => point.Scale).Where((point, i) => i % ((curve.Item.Points.Count + MostPoints - 1) / MostPoints) == 0 && measure(point) is not null)
                .Select(point => (across(point), Chart.TwoErrors(measure(point)!.Value)))],
            hasDimensions ? $"{curve.Item.Acceptance}, d = {top}" : curve.Item.Acceptance,
            isJoined: true));
        IEnumerable<Figure> ByRate(string name, string title, Func<SweepPoint, Estimate?> measure) => curves.SelectMany(curve => curve.Points).Any(point => measure(point)?.Value >= 0)
            ? [new(name, Section, $"The {title} against the acceptance rate", () => Draw("acceptance rate", title, point => point.AcceptanceRate.Value, measure))]
            : [];

        Figure[] figures =
        [
            .. ByRate("ess-per-flip", "ESS per coin flip", point => point.Cost is { } cost ? new Estimate(cost.EssPerFlip, double.NaN) : null),
            .. ByRate("esjd-per-gradient", "squared jump per gradient", point => point.EsjdPerGradient),
            .. ByRate("esjd", "expected squared jump", point => point.Esjd),
            .. result.Functionals.Take(MostFunctionals).SelectMany((name, i) => ByRate($"time-{i + 1}", $"convergence time of {name}", point => point.ConvergenceTimes[i])),
            .. ByRate("multi-ess", "multivariate ESS", point => point.MultivariateEss),
            new("rate-by-scale", Section, "The acceptance rate against the scale. All bars are ± 2 standard errors", () => Draw("scale", "acceptance rate", point => point.Scale, point => point.AcceptanceRate)),
        ];
        foreach (var figure in figures)
        {
            yield return figure;
        }
    }

    private static Chart ByDimension(SweepResult result) =>
        result.Curves.OrderBy(curve => curve.Dimension).GroupBy(curve => curve.Acceptance).Take(Chart.MostSeries).Index().Aggregate(
            new Chart("dimension", "optimal acceptance rate"),
            (chart, rule) => chart
                .Line(rule.Index, rule.Item.Select(curve => ((double)curve.Dimension, curve.Theory?.AcceptanceRate ?? double.NaN)))
                .Points(rule.Index, [.. rule.Item.Where(curve => curve.Optimum is not null).Select(curve => ((double)curve.Dimension, curve.Optimum!.AcceptanceRate))], rule.Item.Key));
}
