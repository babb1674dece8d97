namespace Poise.Hosting.Reporting;

/// <summary>The plots of the scaling analyzer and of the diffusion limit.</summary>
internal static class TheoryFigures
{
    private const string Section = "Plots";

    public static IEnumerable<Figure> Of(ScalingResult result)
    {
        var ranges = result.Optima.Where(optimum => optimum is { Dimension: null, Range: not null })
            .GroupBy(optimum => (optimum.Range!.Plugin, optimum.Range.Option));
        foreach (var (index, range) in ranges.Take(Chart.MostSeries).Index())
        {
            var (plugin, option) = range.Key;
            var points = range.Select(optimum => (optimum.Range!.Value, optimum.Point.AcceptanceRate)).Order();
            yield return new($"rate-by-option-{index + 1}", Section, $"The optimal acceptance rate of {plugin} against {option}", () =>
                new Chart(option, "optimal acceptance rate").Line(index, points, plugin, hasMarkers: true));
        }

        var curves = Chart.Spread(result.Curves, Chart.MostSeries).Index().ToList();
        Chart Curves(string x, string y, Func<ScalingCurve, IEnumerable<(double, double)>> points, bool hasMarkers = false) =>
            curves.Aggregate(new Chart(x, y), (chart, curve) => chart.Line(curve.Index, points(curve.Item), curve.Item.Acceptance, hasMarkers: hasMarkers));

        yield return new("speed-by-rate", Section, "Speed against acceptance rate, in the limit", () =>
            Curves("acceptance rate", "speed", curve => curve.Points.Select(point => (point.AcceptanceRate, point.Speed))).FromZero());
        yield return new("relative-speed", Section, "Speed over that of Metropolis at the same scale", () =>
            Curves("scale", "relative speed", curve => curve.Points.Select(point => point.Scale).Zip(curve.RelativeSpeeds)));

        var finite = result.Optima.Where(optimum => optimum.Dimension is not null)
            .ToLookup(optimum => optimum.Acceptance, optimum => ((double)optimum.Dimension!, optimum.Point.AcceptanceRate));
        if (finite.Count > 0)
        {
            yield return new("rate-by-dimension", Section, "The exact optimal acceptance rate against dimension", () =>
                Curves("dimension", "optimal acceptance rate", curve => finite[curve.Acceptance].Order(), hasMarkers: true));
        }
    }

    public static IEnumerable<Figure> Of(DiffusionResult result)
    {
        var rules = result.Comparisons.OrderBy(one => one.Dimension).GroupBy(one => one.Acceptance).Take(Chart.MostSeries).Index().ToList();
        Figure ByDimension(string name, string title, Func<DiffusionComparison, Estimate> measured, Func<ScalingPoint, double> limit) =>
            new(name, Section, $"The {title} (± 2 standard errors) nears its limit (dashed)", () =>
            {
                var chart = new Chart("dimension", title, isLogX: true);
                foreach (var (colour, rule) in rules)
                {
                    chart.Points(colour, rule.Select(one => ((double)one.Dimension, Chart.TwoErrors(measured(one)))), rule.Key, isJoined: true);
                    chart.Line(colour, rule.Select(one => ((double)one.Dimension, limit(one.Limit))), isDashed: true);
                }

                return chart;
            });

        yield return ByDimension("rate-by-dimension", "acceptance rate", one => one.AcceptanceRate, limit => limit.AcceptanceRate);
        yield return ByDimension("speed-by-dimension", "speed", one => one.Speed, limit => limit.Speed);
        foreach (var (index, rule) in rules)
        {
            var caption = $"The sped-up first coordinate under {rule.Key}, and the Langevin diffusion";
            yield return new($"autocorrelation-{index + 1}", Section, caption, () => Autocorrelations([.. rule.TakeLast(Chart.Black)]));
        }
    }

    private static Chart Autocorrelations(DiffusionComparison[] comparisons)
    {
        var chart = new Chart("time (steps / d)", "autocorrelation");
        chart.Line(Chart.Black, comparisons[^1].Autocorrelations.Select(point => (point.Time, point.Limit)).Prepend((0, 1)), "diffusion");
        foreach (var (colour, one) in comparisons.Index())
        {
            chart.Points(colour, one.Autocorrelations.Select(point => (point.Time, Chart.TwoErrors(point.Measured))), $"d = {one.Dimension}");
        }

        return chart;
    }
}
