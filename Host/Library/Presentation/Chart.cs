using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Poise.Hosting.Presentation;

/// <summary>An OxyPlot model in the report's style. A series' colour is chosen by an index, so that related series can share one.</summary>
internal sealed class Chart
{
    /// <summary>More series than colours could not be told apart.</summary>
    public const int MostSeries = 8;

    /// <summary>The colour of a line that the others are compared with.</summary>
    public const int Black = 6;

    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    private static readonly OxyColor[] Palette =
        Array.ConvertAll(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"], OxyColor.Parse);

    private readonly PlotModel _model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        Background = OxyColors.White,
        DefaultFont = "Arial, sans-serif",
        PlotAreaBorderThickness = new(1, 0, 0, 1),
        PlotAreaBorderColor = OxyColors.Gray,
        Padding = new(8, 8, 20, 6),
    };

    private readonly bool _isSmall;

    public Chart(string xTitle, string yTitle, bool isSmall = false, bool isLogX = false)
    {
        _isSmall = isSmall;
        _model.DefaultFontSize = isSmall ? 11 : 13;
        _model.Axes.Add(Styled(isLogX ? new LogarithmicAxis() : new LinearAxis(), AxisPosition.Bottom, xTitle));
        _model.Axes.Add(Styled(new LinearAxis(), AxisPosition.Left, yTitle));
        _model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendPadding = 2,
        });
    }

    public Chart FromZero()
    {
        _model.Axes[1].Minimum = 0;
        return this;
    }

    public Chart Line(int colour, IEnumerable<(double X, double Y)> points, string? title = null, bool isDashed = false, bool hasMarkers = false)
    {
        var series = Series(colour, points, title);
        series.LineStyle = isDashed ? LineStyle.Dash : LineStyle.Solid;
        series.MarkerType = hasMarkers ? MarkerType.Circle : MarkerType.None;
        return this;
    }

    /// <summary>Markers, each with a bar over its interval.</summary>
    public Chart Points(int colour, IEnumerable<(double X, Interval Y)> points, string? title = null, bool isJoined = false)
    {
        var markers = Series(colour, points.Select(point => (point.X, point.Y.Value)), title);
        (markers.MarkerType, markers.LineStyle) = (MarkerType.Circle, isJoined ? LineStyle.Solid : LineStyle.None);
        var bars = Series(colour, [], null);
        bars.StrokeThickness = 1;
        foreach (var (x, y) in points.Where(point => double.IsFinite(point.X + point.Y.Lower + point.Y.Upper)))
        {
            bars.Points.AddRange([new(x, y.Lower), new(x, y.Upper), DataPoint.Undefined]);
        }

        return this;
    }

    /// <summary>At most so many of a list's items, evenly spread over it.</summary>
    public static IEnumerable<T> Spread<T>(IReadOnlyList<T> items, int most) => items.Where((_, i) => i % ((items.Count + most - 1) / most) == 0);

    public static Interval TwoErrors(Estimate estimate) =>
        new(estimate.Value, estimate.Value - (2 * estimate.StandardError), estimate.Value + (2 * estimate.StandardError));

    public string ToSvg() =>
        new SvgExporter { Width = _isSmall ? 320 : 560, Height = _isSmall ? 220 : 380, IsDocument = false, TextMeasurer = new WideText() }.ExportToString(_model);

    // XML has no way to write a control character, and OxyPlot takes ^{ and _{ for markup.
    private static string Plain(string text) =>
        string.Concat(VisibleText.Of(text.Length > 60 ? $"{text[..59]}…" : text).EnumerateRunes())
            .Replace("{", "\u200B{", StringComparison.Ordinal);

    private static Axis Styled(Axis axis, AxisPosition position, string title)
    {
        axis.Position = position;
        axis.Title = Plain(title);
        axis.AxisTitleDistance = 6;
        axis.MinorTickSize = 0;
        axis.TicklineColor = OxyColors.Gray;
        axis.IntervalLength = position == AxisPosition.Left ? 35 : 60;
        axis.MinimumPadding = axis.MaximumPadding = 0.03;
        axis.MajorGridlineStyle = position == AxisPosition.Left ? LineStyle.Solid : LineStyle.None;
        axis.MajorGridlineColor = OxyColor.FromRgb(235, 235, 235);
        axis.LabelFormatter = value => Wording.Number(value, 7);
        return axis;
    }

    private LineSeries Series(int colour, IEnumerable<(double X, double Y)> points, string? title)
    {
        var series = new LineSeries
        {
            Title = title is null ? null : Plain(title),
            Color = OxyColor.FromAColor(_isSmall ? (byte)190 : (byte)255, Palette[colour % Palette.Length]),
            MarkerFill = Palette[colour % Palette.Length],
            MarkerSize = 2.5,
            StrokeThickness = _isSmall ? 1 : 1.6,
        };
        series.Points.AddRange(
            points.Where(point => Math.Abs(point.X) < 1e300 && Math.Abs(point.Y) < 1e300).Select(point => new DataPoint(point.X, point.Y)));
        _model.Series.Add(series);
        return series;
    }

    // OxyPlot's own estimate is narrower than a browser draws text, and it clips legends to it. The page cannot know its
    // font, so this allows for a wide one.
    private sealed class WideText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.62 * fontSize * (text?.Length ?? 0), fontSize);
    }
}
