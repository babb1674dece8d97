using System.Globalization;
using System.Net;
using System.Text;
using OxyPlot;

namespace Poise.Hosting.Presentation;

/// <summary>
/// What OxyPlot draws on. Its own exporter goes through an XML writer and repeats the style of every marker, which
/// takes longer than sampling a small model does. Places are rounded to a tenth of a pixel.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    // Far outside any plot, and still a number that every viewer can draw a line to.
    private const double Farthest = 1e6;

    private readonly StringBuilder _text = new();
    private int _clips;

    public static string Of(PlotModel model, int width, int height)
    {
        var canvas = new SvgCanvas { RendersToScreen = false };
        var whole = new OxyRect(0, 0, width, height);
        canvas.Add("<svg xmlns=\"http://www.w3.org/2000/svg\"").Add("width", width).Add("height", height)
            .Add($" font-family=\"{model.DefaultFont}\">\n");
        canvas.DrawRectangle(whole, model.Background, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, whole);
        return canvas.Add("</svg>\n")._text.ToString();
    }

    /// <summary>OxyPlot clips legends to this. The page cannot know its font, so it allows for a wide one.</summary>
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(0.62 * fontSize * text.Length, fontSize);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        var baseline = valign switch
        {
            VerticalAlignment.Top => "hanging",
            VerticalAlignment.Middle => "middle",
            _ => "auto",
        };
        var anchor = halign switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };
        Add($"<text dominant-baseline=\"{baseline}\" text-anchor=\"{anchor}\"").Add("font-size", fontSize);
        Add(" transform=\"translate(").Add(p).Add(") rotate(").Add(rotate).Add(")\"").Paint("fill", fill);
        Add(">").Add(WebUtility.HtmlEncode(text)).Add("</text>\n");
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        if (thickness > 0)
        {
            var isSmooth = ShouldUseAntiAliasingForLine(edgeRenderingMode, points);
            Add("<polyline").Add(points).Style(OxyColors.Undefined, stroke, thickness, dashArray);
            Add(isSmooth ? "" : " shape-rendering=\"crispEdges\"").Add("/>\n");
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) => Add("<polygon").Add(points).Style(fill, stroke, thickness, dashArray).Add("/>\n");

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        DrawEllipses([rect], fill, stroke, thickness, edgeRenderingMode);

    /// <summary>The only ellipses are markers, which are round.</summary>
    public override void DrawEllipses(
        IList<OxyRect> rectangles,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode)
    {
        Add("<g").Style(fill, stroke, thickness, dashes: null).Add(">\n");
        for (var i = 0; i < rectangles.Count; i++)
        {
            var box = rectangles[i];
            Add("<circle").Add("cx", box.Center.X).Add("cy", box.Center.Y).Add("r", box.Width / 2).Add("/>\n");
        }

        Add("</g>\n");
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var (box, name) = (clippingRectangle, $"clip{(++_clips).ToString(CultureInfo.InvariantCulture)}");
        Add($"<clipPath id=\"{name}\"><rect").Add("x", box.Left).Add("y", box.Top);
        Add("width", box.Width).Add("height", box.Height).Add($"/></clipPath><g clip-path=\"url(#{name})\">\n");
    }

    protected override void ResetClip() => Add("</g>\n");

    private SvgCanvas Style(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        Paint("fill", fill);
        if (stroke.IsVisible())
        {
            Paint("stroke", stroke).Add("stroke-width", thickness).Add(" stroke-linejoin=\"bevel\"");
        }

        if (dashes is { Length: > 0 })
        {
            Add(" stroke-dasharray=\"");
            Array.ForEach(dashes, dash => Add(dash * thickness).Add(" "));
            Add("\"");
        }

        return this;
    }

    private SvgCanvas Paint(string attribute, OxyColor colour)
    {
        var name = colour.IsVisible() ? $"#{Convert.ToHexStringLower([colour.R, colour.G, colour.B])}" : "none";
        Add($" {attribute}=\"{name}\"");
        return colour.A is > 0 and < byte.MaxValue
            ? Add($" {attribute}-opacity=\"{(colour.A / 255.0).ToString("F2", CultureInfo.InvariantCulture)}\"")
            : this;
    }

    private SvgCanvas Add(IList<ScreenPoint> points)
    {
        Add(" points=\"");
        for (var i = 0; i < points.Count; i++)
        {
            Add(i == 0 ? "" : " ").Add(points[i]);
        }

        return Add("\"");
    }

    private SvgCanvas Add(ScreenPoint point) => Add(point.X).Add(",").Add(point.Y);

    private SvgCanvas Add(string attribute, double value) => Add(" ").Add(attribute).Add("=\"").Add(value).Add("\"");

    private SvgCanvas Add(double value)
    {
        var tenths = (int)Math.Round(10 * Math.Clamp(value, -Farthest, Farthest));
        var (whole, tenth) = Math.DivRem(Math.Abs(tenths), 10);
        _text.Append(tenths < 0 ? "-" : "").Append(whole);
        if (tenth > 0)
        {
            _text.Append('.').Append((char)('0' + tenth));
        }

        return this;
    }

    private SvgCanvas Add(string text)
    {
        _text.Append(text);
        return this;
    }
}
