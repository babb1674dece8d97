using Poise.Hosting.Presentation;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The plots of warm-up.</summary>
internal static class TuningFigures
{
    public static IEnumerable<Figure> Of(SampleResult result)
    {
        Chart Course(string title, Func<Tuning.TuningPoint, double> value)
        {
            var chart = new Chart("warm-up step", title).FromZero();
            foreach (var (index, chain) in result.Chains.Take(Chart.MostSeries).Index())
            {
                chart.Line(
                    index, chain.Tuning.Select(point => ((double)point.Step, value(point))), $"chain {index + 1}");
            }

            return chart;
        }

        if (result.Chains[0].Tuning is [var first, .., var last])
        {
            yield return new(
                "tuning-scale", "Tuning", "The scale during warm-up", () => Course("scale", point => point.Scale));
            yield return new("tuning-rate", "Tuning", "The acceptance rate during warm-up", () =>
            {
                var chart = Course("acceptance rate", point => point.AcceptanceRate);
                return result.TargetAcceptanceRate is { } target
                    ? chart.Line(Chart.Black, [(first.Step, target), (last.Step, target)], "target", isDashed: true)
                    : chart;
            });
        }
    }
}
