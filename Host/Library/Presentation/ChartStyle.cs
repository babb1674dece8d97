using System.Globalization;
using System.Text;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace Poise.Hosting.Presentation;

/// <summary>What all plots have in common.</summary>
internal static class ChartStyle
{
    /// <summary>At this width a plot's text can still be read on a phone.</summary>
    public const int Width = 480;

    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    private static readonly OxyColor[] Palette = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"], OxyColor.Parse);

    public static OxyColor Colour(int index, byte opacity = byte.MaxValue) =>
        OxyColor.FromAColor(opacity, Palette[index % Palette.Length]);

    public static PlotModel Model(bool isSmall) => new()
    {
        Culture = CultureInfo.InvariantCulture,
        Background = OxyColors.White,
        DefaultFont = "Arial, sans-serif",
        DefaultFontSize = isSmall ? 11 : 13,
        PlotAreaBorderThickness = new(1, 0, 0, 1),
        PlotAreaBorderColor = OxyColors.Gray,
        Padding = new(8, 8, 20, 6),
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendPadding = 2,
                LegendMargin = 4,
                LegendItemSpacing = 10,
                LegendFontSize = isSmall ? 11 : 13,
            },
        },
    };

    public static Axis Axis(Axis axis, AxisPosition position, string? title)
    {
        axis.Position = position;
        axis.Title = title is null ? null : Plain(title);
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

    /// <summary>A dotted line over the plot's height.</summary>
    public static LineAnnotation Upright(int colour, double x) => new()
    {
        Type = LineAnnotationType.Vertical,
        X = x,
        Color = Colour(colour),
        LineStyle = LineStyle.Dot,
        StrokeThickness = 1.4,
    };

    /// <summary>Text as a plot can show it. A long one loses its middle, since names differ at their ends.</summary>
    public static string Plain(string text, int longest = 60)
    {
        var kept = VisibleText.Of(text);
        if (kept.Length > longest || !Ascii.IsValid(kept))
        {
            var letters = kept.EnumerateRunes().ToArray();
            kept = letters.Length > longest
                ? $"{string.Concat(letters[..(longest / 2)])}…{string.Concat(letters[^((longest - 1) / 2)..])}"
                : string.Concat(letters);
        }

        // OxyPlot takes ^{ and _{ for markup.
        return kept.Replace("{", "\u200B{", StringComparison.Ordinal);
    }
}
