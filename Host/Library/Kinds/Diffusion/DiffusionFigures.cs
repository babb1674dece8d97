namespace Poise.Hosting.Kinds.Diffusion;

/// <summary>The plots of a chain beside its limit.</summary>
internal static class DiffusionFigures
{
    private const string Section = "Plots";

    public static IEnumerable<Figure> Of(DiffusionResult result)
    {
        var rules = result.Comparisons.OrderBy(one => one.Dimension).GroupBy(one => one.Acceptance)
            .Take(Chart.MostSeries).Index().ToList();
        Figure ByDimension(
            string name,
            string title,
            Func<DiffusionComparison, Estimate> measured,
            Func<ScalingPoint, double> limit) =>
            new(name, Section, $"The {title} (± 2 standard errors) nears its limit (dashed)", () =>
            {
                var chart = new Chart("dimension", title, isLogX: true);
                foreach (var (colour, rule) in rules)
                {
                    chart.Points(
                        colour,
                        rule.Select(one => ((double)one.Dimension, Chart.TwoErrors(measured(one)))),
                        rule.Key,
                        isJoined: true);
                    chart.Line(colour, rule.Select(one => ((double)one.Dimension, limit(one.Limit))), isDashed: true);
                }

                return chart.Line(Chart.Black, [], "limit", isDashed: true);
            });

        yield return ByDimension(
            "rate-by-dimension",
            "acceptance rate",
            one => one.AcceptanceRate,
            limit => limit.AcceptanceRate);
        yield return ByDimension("speed-by-dimension", "speed", one => one.Speed, limit => limit.Speed);
        foreach (var (index, rule) in rules)
        {
            var caption = $"The sped-up first coordinate under {rule.Key}, and the Langevin diffusion";
            yield return new(
                $"autocorrelation-{index + 1}",
                Section,
                caption,
                () => Autocorrelations([.. rule.TakeLast(Chart.Black)]));
        }
    }

    private static Chart Autocorrelations(DiffusionComparison[] comparisons)
    {
        var chart = new Chart("time (steps / d)", "autocorrelation");
        chart.Line(
            Chart.Black,
            comparisons[^1].Autocorrelations.Select(point => (point.Time, point.Limit)).Prepend((0, 1)),
            "diffusion");
        foreach (var (colour, one) in comparisons.Index())
        {
            chart.Points(
                colour,
                one.Autocorrelations.Select(point => (point.Time, Chart.TwoErrors(point.Measured))),
                $"d = {one.Dimension}");
        }

        return chart;
    }
}
