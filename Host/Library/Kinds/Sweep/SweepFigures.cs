namespace Poise.Hosting.Kinds.Sweep;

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
            const string Caption = "The optimal acceptance rate against dimension: "
                + "measured with 95% intervals (points), and from theory (lines)";
            yield return new("rate-by-dimension", Section, Caption, () => ByDimension(result));
        }

        // Over several dimensions, each rule is shown in the highest.
        var top = result.Curves.Max(curve => curve.Dimension);
        var curves = result.Curves.Where(curve => curve.Dimension == top).Take(Chart.MostSeries).ToList();
        Chart Draw(
            string x,
            string y,
            Func<SweepPoint, double> across,
            Func<SweepPoint, Estimate?> measure,
            Func<SweepOptimum, Interval> best)
        {
            var chart = new Chart(x, y);
            foreach (var (colour, curve) in curves.Index())
            {
                var points = Chart.Spread(
                    [.. curve.Points.Where(point => measure(point) is not null).OrderBy(point => point.Scale)],
                    MostPoints);
                var title = hasDimensions ? $"{curve.Acceptance}, d = {top}" : curve.Acceptance;
                chart.Points(
                    colour,
                    points.Select(point => (across(point), Chart.TwoErrors(measure(point)!.Value))),
                    title,
                    isJoined: true);
            }

            var optima = curves
                .Select((curve, colour) => (colour, curve.Optimum is { } optimum ? best(optimum).Value : double.NaN));
            return chart.Mark(
                optima,
                curves.Exists(curve => curve.Optimum?.AtEdge == true) ? "best on the grid" : "optimum");
        }

        foreach (var (name, title, measure) in Measures(result))
        {
            if (curves.SelectMany(curve => curve.Points).Any(point => measure(point)?.Value >= 0))
            {
                var whose = name.StartsWith("esjd", StringComparison.Ordinal)
                    ? ""
                    : ", with the squared jump's optimum";
                var caption = $"The {title} against the acceptance rate{whose}";
                yield return new(name, Section, caption, () =>
                    Draw(
                        "acceptance rate",
                        title,
                        point => point.AcceptanceRate.Value,
                        measure,
                        optimum => optimum.AcceptanceRate));
            }
        }

        yield return new("rate-by-scale", Section, "The acceptance rate against the scale. "
            + "All bars are ± 2 standard errors", () =>
            Draw(
                "scale",
                "acceptance rate",
                point => point.Scale,
                point => point.AcceptanceRate,
                optimum => optimum.Scale));
    }

    private static IEnumerable<(string Name, string Title, Func<SweepPoint, Estimate?> Measure)> Measures(
        SweepResult result)
    {
        yield return (
            "ess-per-flip",
            "ESS per coin flip",
            point => point.Cost is { } cost ? new Estimate(cost.EssPerFlip, double.NaN) : null);
        yield return ("esjd-per-gradient", "squared jump per gradient", point => point.EsjdPerGradient);
        yield return ("esjd", "expected squared jump", point => point.Esjd);
        foreach (var (i, name) in result.Functionals.Take(MostFunctionals).Index())
        {
            yield return ($"time-{i + 1}", $"convergence time of {name}", point => point.ConvergenceTimes[i]);
        }

        yield return ("multi-ess", "multivariate ESS", point => point.MultivariateEss);
    }

    private static Chart ByDimension(SweepResult result)
    {
        var chart = new Chart("dimension", "optimal acceptance rate");
        chart.Line(Chart.Black, [], "theory");
        var rules = result.Curves.OrderBy(curve => curve.Dimension).GroupBy(curve => curve.Acceptance);
        foreach (var (colour, rule) in rules.Take(Chart.MostSeries).Index())
        {
            var measured = rule.Where(curve => curve.Optimum is not null);
            chart.Line(
                colour,
                rule.Select(curve => ((double)curve.Dimension, curve.Theory?.AcceptanceRate ?? double.NaN)));
            chart.Points(
                colour,
                measured.Select(curve => ((double)curve.Dimension, curve.Optimum!.AcceptanceRate)),
                rule.Key);
        }

        return chart;
    }
}
