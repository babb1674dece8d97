using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Poise.Hosting.Presentation;

/// <summary>
/// An OxyPlot model in the report's style. A series' colour is chosen by an index, so that related series can share
/// one.
/// </summary>
internal sealed class Chart : IPlot
{
    /// <summary>More series than colours could not be told apart.</summary>
    public const int MostSeries = 8;

    /// <summary>The colour of a line that the others are compared with.</summary>
    public const int Black = 6;

    private const int LettersAcross = 80;
    private const byte Faint = 60, Sheer = 190;
    private const double LargestPlace = 1e300;

    private readonly PlotModel _model;
    private readonly bool _isSmall;

    public Chart(string xTitle, string yTitle, bool isSmall = false, bool isLogX = false)
    {
        (_model, _isSmall) = (ChartStyle.Model(isSmall), isSmall);
        _model.Axes.Add(
            ChartStyle.Axis(isLogX ? new LogarithmicAxis() : new LinearAxis(), AxisPosition.Bottom, xTitle));
        _model.Axes.Add(ChartStyle.Axis(new LinearAxis(), AxisPosition.Left, yTitle));
    }

    public Chart FromZero()
    {
        _model.Axes[1].Minimum = 0;
        return this;
    }

    /// <summary>For a horizontal axis of whole numbers.</summary>
    public Chart WithWholeSteps(double low, double high)
    {
        var axis = _model.Axes[0];
        (axis.Minimum, axis.Maximum, axis.MinimumMajorStep, axis.MinimumMinorStep) = (low - 0.5, high + 0.5, 1, 1);
        return this;
    }

    /// <summary>For a horizontal axis on which 0, 1, 2, … stand for these.</summary>
    public Chart WithCategories(string[] names)
    {
        var longest = Math.Max(3, LettersAcross / names.Length);
        string Short(string name) => name.Length > longest ? $"{name[..(longest - 1)]}…" : name;
        _model.Axes[0].MajorStep = 1;
        _model.Axes[0].LabelFormatter =
            place => ChartStyle.Plain(Short(names.ElementAtOrDefault((int)Math.Round(place)) ?? ""));
        return WithWholeSteps(0, names.Length - 1);
    }

    /// <summary>Grey bars, each from one height to another.</summary>
    public Chart Bars(IEnumerable<(double X, double From, double To)> bars, double width, string title)
    {
        var series = new RectangleBarSeries
        {
            Title = title,
            FillColor = ChartStyle.Colour(Black, Faint),
            StrokeThickness = 0,
            LabelFormatString = null,
        };
        foreach (var (x, from, to) in bars)
        {
            series.Items.Add(new(x - (width / 2), from, x + (width / 2), to));
        }

        _model.Series.Add(series);
        return this;
    }

    public Chart Line(
        int colour,
        IEnumerable<(double X, double Y)> points,
        string? title = null,
        bool isDashed = false,
        bool hasMarkers = false)
    {
        var series = Series(colour, points, title);
        series.LineStyle = isDashed ? LineStyle.Dash : LineStyle.Solid;
        series.MarkerType = hasMarkers ? MarkerType.Circle : MarkerType.None;
        return this;
    }

    /// <summary>Markers, each with a bar over its interval.</summary>
    public Chart Points(
        int colour, IEnumerable<(double X, Interval Y)> points, string? title = null, bool isJoined = false)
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

    /// <summary>Many faint lines of one colour, under one title.</summary>
    public Chart Bundle(int colour, IEnumerable<IEnumerable<(double X, double Y)>> lines, string title)
    {
        Series(colour, [], title);
        foreach (var line in lines)
        {
            var series = Series(colour, line, null);
            (series.Color, series.StrokeThickness) = (ChartStyle.Colour(colour, Faint), 1);
        }

        return this;
    }

    /// <summary>A cloud of small dots.</summary>
    public Chart Dots(int colour, double[] x, double[] y)
    {
        var series = Series(colour, Paired(x, y), null);
        (series.LineStyle, series.MarkerType, series.MarkerSize) = (LineStyle.None, MarkerType.Circle, 1.8);
        series.MarkerFill = ChartStyle.Colour(colour, 2 * Faint);
        return this;
    }

    /// <summary>Marks places on the horizontal axis by dotted lines, which share one entry in the legend.</summary>
    public Chart Mark(IEnumerable<(int Colour, double X)> places, string title)
    {
        var marked = places.Where(place => double.IsFinite(place.X)).ToList();
        marked.ForEach(place => _model.Annotations.Add(ChartStyle.Upright(place.Colour, place.X)));
        if (marked.Count > 0)
        {
            var value = marked is [var only] ? $", {Wording.Number(only.X, 3)}" : "";
            Series(marked.Count == 1 ? marked[0].Colour : Black, [], title + value).LineStyle = LineStyle.Dot;
        }

        return this;
    }

    /// <summary>At most so many of a list's items, evenly spread over it.</summary>
    public static T[] Spread<T>(IReadOnlyList<T> items, int most)
    {
        var step = Math.Max(1, (items.Count + most - 1) / most);
        var kept = new T[(items.Count + step - 1) / step];
        for (var i = 0; i < kept.Length; i++)
        {
            kept[i] = items[i * step];
        }

        return kept;
    }

    public static IEnumerable<(double X, double Y)> Paired(double[] x, double[] y)
    {
        for (var i = 0; i < x.Length; i++)
        {
            yield return (x[i], y[i]);
        }
    }

    public static Interval TwoErrors(Estimate estimate) =>
        new(
            estimate.Value,
            estimate.Value - (2 * estimate.StandardError),
            estimate.Value + (2 * estimate.StandardError));

    public string ToSvg() => _isSmall ? SvgCanvas.Of(_model, 320, 230) : SvgCanvas.Of(_model, ChartStyle.Width, 350);

    private LineSeries Series(int colour, IEnumerable<(double X, double Y)> points, string? title)
    {
        var series = new LineSeries
        {
            Title = title is null ? null : ChartStyle.Plain(title),
            Color = ChartStyle.Colour(colour, _isSmall ? Sheer : byte.MaxValue),
            MarkerFill = ChartStyle.Colour(colour),
            MarkerSize = 2.5,
            StrokeThickness = _isSmall ? 1 : 1.6,
        };
        foreach (var (x, y) in points)
        {
            if (Math.Abs(x) < LargestPlace && Math.Abs(y) < LargestPlace)
            {
                series.Points.Add(new(x, y));
            }
        }

        _model.Series.Add(series);
        return series;
    }
}
