using Poise.Tuning.Records;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The plots of warm-up.</summary>
internal static class TuningFigures
{
    public static IEnumerable<Figure> Of(SampleResult result)
    {
        Chart Course(string title, Func<TuningPoint, double> value)
        {
            var chart = new Chart("warm-up step", title).FromZero();
            foreach (var (index, chain) in result.Chains.Take(Chart.MostSeries).Numbered())
            {
                chart.Line(index, Points(chain.Tuning, value), $"chain {index + 1}");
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
                    ? chart.Line(Chart.Black, Points([first, last], _ => target), "target", isDashed: true)
                    : chart;
            });
        }
    }

    private static IEnumerable<(double, double)> Points(
        IReadOnlyList<TuningPoint> course, Func<TuningPoint, double> value)
    {
        for (var i = 0; i < course.Count; i++)
        {
            yield return (course[i].Step, value(course[i]));
        }
    }
}
