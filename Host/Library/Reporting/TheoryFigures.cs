namespace Poise.Hosting.Reporting;

/// <summary>The plots of the scaling analyzer and of the diffusion limit.</summary>
internal static class TheoryFigures
{
    public static IEnumerable<Figure> Of(ScalingResult result)
    {
        const string Section = "Plots";
        var ranges = result.Optima.Where(optimum => optimum is { Dimension: null, Range: not null }).GroupBy(optimum => (optimum.Range!.Plugin, optimum.Range.Option));
        foreach (var (index, range) in ranges.Take(Chart.MostSeries).Index())
        {
            yield return new($"rate-by-option-{index + 1}", Section, $"The optimal acceptance rate of {range.Key.Plugin} against {range.Key.Option}", () =>
                new Chart(range.Key.Option, "optimal acceptance rate").Line(index, range.Select(optimum => (optimum.Range!.Value, optimum.Point.AcceptanceRate)).Order(), range.Key.Plugin, hasMarkers: true));
        }

        // Of many rules, a few spread over the list.
        var curves = result.Curves.Where((_, i) => i % ((result.Curves.Count + Chart.MostSeries - 1) / Chart.MostSeries) == 0).Index().ToList();
        Chart Curves(string x, string y, Func<ScalingCurve, IEnumerable<(double, double)>> points, bool hasMarkers = false) =>
            curves.Aggregate(new Chart(x, y), (chart, curve) => chart.Line(curve.Index, points(curve.Item), curve.Item.Acceptance, hasMarkers: hasMarkers));

        yield return new("speed-by-rate", Section, "Speed against acceptance rate, in the limit", () =>
            Curves("acceptance rate", "speed", curve => curve.Points.Select(point => (point.AcceptanceRate, point.Speed))).FromZero());
        yield return new("relative-speed", Section, "Speed over that of Metropolis at the same scale", () =>
            Curves("scale", "relative speed", curve => curve.Points.Zip(curve.RelativeSpeeds, (point, relative) => (point.Scale, relative))));
        if (result.Optima.Any(optimum => optimum.Dimension is not null))
        {
            yield return new("rate-by-dimension", Section, "The exact optimal acceptance rate against dimension", () => Curves(
                "dimension",
                "optimal acceptance rate",
                curve => result.Optima.Where(optimum => optimum.Acceptance == curve.Acceptance && optimum.Dimension is not null).Select(optimum => ((double)optimum.Dimension!, optimum.Point.AcceptanceRate)).Order(),
                hasMarkers: true));
        }
    }

    public static IEnumerable<Figure> Of(DiffusionResult result)
    {
        const string Section = "Plots";
        var rules = result.Comparisons.OrderBy(comparison => comparison.Dimension).GroupBy(comparison => comparison.Acceptance).Take(Chart.MostSeries).Index().ToList();
        Chart ByDimension(string title, Func<DiffusionComparison, Estimate> measured, Func<ScalingPoint, double> limit) => rules.Aggregate(
            new Chart("dimension", title, isLogX: true),
            (chart, rule) => chart.Points(rule.Index, [.. rule.Item.Select(one => ((double)one.Dimension, Chart.TwoErrors(measured(one))))], rule.Item.Key, isJoined: true)
                .Line(rule.Index, rule.Item.Select(one => ((double)one.Dimension, limit(one.Limit))), isDashed: true));

        yield return new("rate-by-dimension", Section, "The acceptance rate (± 2 standard errors) nears its limit (dashed)", () => ByDimension("acceptance rate", one => one.AcceptanceRate, limit => limit.AcceptanceRate));
        yield return new("speed-by-dimension", Section, "The speed (± 2 standard errors) nears its limit (dashed)", () => ByDimension("speed", one => one.Speed, limit => limit.Speed));
        foreach (var (index, rule) in rules)
        {
            yield return new($"autocorrelation-{index + 1}", Section, $"The sped-up first coordinate under {rule.Key}, and the Langevin diffusion", () => rule.TakeLast(6).Index().Aggregate(
                new Chart("time (steps / d)", "autocorrelation").Line(6, rule.Last().Autocorrelations.Select(point => (point.Time, point.Limit)).Prepend((0, 1)), "diffusion"),
                (chart, one) => chart.Points(one.Index, [.. one.Item.Autocorrelations.Select(point => (point.Time, Chart.TwoErrors(point.Measured)))], $"d = {one.Item.Dimension}")));
        }
    }
}
