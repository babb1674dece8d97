namespace Poise.Hosting.Kinds.Scaling;

/// <summary>The plots of the scaling analyzer.</summary>
internal static class ScalingFigures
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
            yield return new($"rate-by-option-{index + 1}", Section, $"The optimal acceptance rate of {plugin} against "
                + $"{option}", () =>
                new Chart(option, "optimal acceptance rate").Line(index, points, plugin, hasMarkers: true));
        }

        var curves = Chart.Spread(result.Curves, Chart.MostSeries).Index().ToList();
        Chart Curves(
            string x, string y, Func<ScalingCurve, IEnumerable<(double, double)>> points, bool hasMarkers = false) =>
            curves.Aggregate(
                new Chart(x, y),
                (chart, curve) =>
                    chart.Line(curve.Index, points(curve.Item), curve.Item.Acceptance, hasMarkers: hasMarkers));

        ScalingPoint Best(ScalingCurve curve) =>
            result.Optima.First(optimum => optimum.Dimension is null && optimum.Acceptance == curve.Acceptance).Point;
        IEnumerable<(int, double)> Optima(Func<ScalingPoint, double> place) =>
            curves.Select(curve => (curve.Index, place(Best(curve.Item))));

        yield return new("speed-by-rate", Section, "Speed against acceptance rate, in the limit", () =>
            Curves(
                "acceptance rate",
                "speed",
                curve => curve.Points.Select(point => (point.AcceptanceRate, point.Speed)))
                .FromZero().Mark(Optima(point => point.AcceptanceRate), "optimum"));
        yield return new("relative-speed", Section, "Speed over that of Metropolis at the same scale", () =>
            Curves(
                "scale",
                "relative speed",
                curve => curve.Points.Select(point => point.Scale).Zip(curve.RelativeSpeeds))
                .Mark(Optima(point => point.Scale), "optimum"));

        var finite = result.Optima.Where(optimum => optimum.Dimension is not null)
            .ToLookup(
                optimum => optimum.Acceptance,
                optimum => ((double)optimum.Dimension!, optimum.Point.AcceptanceRate));
        if (finite.Count > 0)
        {
            yield return new("rate-by-dimension", Section, "The optimal acceptance rate against dimension", () =>
                Curves(
                    "dimension",
                    "optimal acceptance rate",
                    curve => finite[curve.Acceptance].Order(),
                    hasMarkers: true));
        }
    }
}
