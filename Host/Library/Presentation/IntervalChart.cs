using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Poise.Hosting.Presentation;

/// <summary>Named estimates, one under the other, each a point on a bar.</summary>
/// <param name="title">Of the axis.</param>
/// <param name="rows">Finite, and positive if they are ratios.</param>
/// <param name="areRatios">Whether the axis is logarithmic, and the line of no effect at 1 rather than 0.</param>
internal sealed class IntervalChart(string title, IReadOnlyList<IntervalChart.Row> rows, bool areRatios) : IPlot
{
    private const int RowHeight = 24, Margins = 90, LongestName = 24;

    // The line of no effect is left out where reaching it would squeeze all the bars into this share of the axis.
    private const double SmallestShare = 0.1, Padding = 0.05;

    public string ToSvg()
    {
        var model = ChartStyle.Model(isSmall: false);
        var bars = new LineSeries { Color = ChartStyle.Colour(0), StrokeThickness = 2 };
        var points = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerSize = 4,
            MarkerFill = ChartStyle.Colour(0),
        };
        foreach (var (row, (_, estimate)) in rows.Numbered())
        {
            bars.Points.AddRange(
                [new(Place(estimate.Lower), row), new(Place(estimate.Upper), row), DataPoint.Undefined]);
            points.Points.Add(new(Place(estimate.Value), row));
        }

        model.Axes.Add(Values());
        model.Axes.Add(Names());
        model.Series.Add(bars);
        model.Series.Add(points);
        model.Annotations.Add(ChartStyle.Upright(Chart.Black, 0));
        return SvgCanvas.Of(model, ChartStyle.Width, Margins + (RowHeight * rows.Count));
    }

    private double Place(double value) => areRatios ? Math.Log(value) : value;

    private Axis Values()
    {
        double low = Place(rows.Min(row => row.Estimate.Lower)), high = Place(rows.Max(row => row.Estimate.Upper));
        if (high - low >= SmallestShare * (Math.Max(high, 0) - Math.Min(low, 0)))
        {
            (low, high) = (Math.Min(low, 0), Math.Max(high, 0));
        }

        var axis = ChartStyle.Axis(areRatios ? new RatioAxis() : new LinearAxis(), AxisPosition.Bottom, title);
        (axis.Minimum, axis.Maximum) = (low - (Padding * (high - low)), high + (Padding * (high - low)));
        axis.LabelFormatter = place => areRatios ? Wording.Number(Math.Exp(place)) : Wording.Number(place, 12);
        return axis;
    }

    private Axis Names()
    {
        var axis = ChartStyle.Axis(new LinearAxis(), AxisPosition.Left, title: null);
        (axis.Minimum, axis.Maximum, axis.MajorStep, axis.MinorStep) = (-0.6, rows.Count - 0.4, 1, 1);
        (axis.StartPosition, axis.EndPosition, axis.MajorTickSize) = (1, 0, 0);
        axis.LabelFormatter = row =>
            ChartStyle.Plain(rows[Math.Clamp((int)Math.Round(row), 0, rows.Count - 1)].Name, LongestName);
        return axis;
    }

    internal sealed record Row(string Name, Interval Estimate);

    /// <summary>Logarithms, with ticks at round ratios. OxyPlot's own has hardly any within a factor of ten.</summary>
    private sealed class RatioAxis : LinearAxis
    {
        private const int MostTicks = 6;

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            var decades = (ActualMaximum - ActualMinimum) / Math.Log(10);
            var ratios = decades switch
            {
                < 0.7 => Even(),
                < 2 => Decades(1, [1, 2, 5]),
                _ => Decades((int)Math.Ceiling(decades / MostTicks), [1]),
            };
            majorLabelValues = majorTickValues = [.. ratios.Select(ratio => Math.Log(ratio)).Where(IsShown)];
            minorTickValues = [];
        }

        private bool IsShown(double place) => place >= ActualMinimum && place <= ActualMaximum;

        private IEnumerable<double> Decades(int step, double[] multiples) =>
            from i in Enumerable.Range((int)Math.Floor(ActualMinimum / Math.Log(10) / step), MostTicks + 2)
            from multiple in multiples
            select multiple * Math.Pow(10, i * step);

        private IEnumerable<double> Even()
        {
            double low = Math.Exp(ActualMinimum), least = (Math.Exp(ActualMaximum) - low) / (MostTicks - 1);
            var unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
            var step = unit * ((double[])[1, 2, 5]).FirstOrDefault(multiple => multiple * unit >= least, 10);
            return Enumerable.Range(0, MostTicks).Select(i => (Math.Ceiling(low / step) + i) * step);
        }
    }
}
