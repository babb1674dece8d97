using System.Text;
using System.Text.Json.Nodes;
using Poise.Hosting.Files;
using static System.Net.WebUtility;

namespace Poise.Hosting.Presentation;

/// <summary>
/// <c>report.html</c>. It has no script and fetches nothing, and its content security policy says so. Every text goes
/// through <see cref="Element"/>, which escapes it, and plots are images, inside which nothing can run.
/// </summary>
internal sealed class ReportPage
{
    private const int MostRows = 2000, LongestConfig = 100_000;

    private const string Head = """
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <style>
        body { font: 15px/1.5 system-ui, sans-serif; color: #1c2127; background: #fff; max-width: 1180px; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.45rem; font-weight: 600; line-height: 1.35; }
        h2 { font-size: 1.05rem; margin: 2rem 0 .5rem; }
        h1, h2, p { overflow-wrap: anywhere; }
        .warning { border-left: 4px solid #d55e00; background: #fdf3ec; padding: .5rem .8rem; margin: .5rem 0; }
        .note, figcaption { color: #545d68; margin: .25rem 0; }
        .table { overflow: auto; max-height: 30rem; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .88rem; }
        th, td { padding: .2rem .7rem; text-align: right; white-space: nowrap; border-bottom: 1px solid #e6e9ed; }
        th { position: sticky; top: 0; background: #f3f5f7; white-space: normal; }
        th:first-child, td:first-child { text-align: left; }
        .plots { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)); }
        .plots.small { grid-template-columns: repeat(auto-fill, minmax(min(100%, 250px), 1fr)); }
        figure { margin: 0; font-size: .88rem; }
        img { width: 100%; }
        pre { background: #f3f5f7; padding: 1rem; overflow: auto; max-height: 30rem; }
        </style>

        """;

    private readonly StringBuilder _html = new(Head);

    public static string Of(ExperimentResult result, ResultView view, IReadOnlyList<Figure> figures)
    {
        var page = new ReportPage();
        var config = JsonNode.Parse(result.ResolvedConfig)!;
        page.Element("title", $"Poise: {config["description"] ?? config["kind"]}");
        page._html.Append("</head><body>\n");
        page.Element("h1", result.Conclusion);
        page.Paragraphs([(string?)config["description"], view.Aside], "");
        page.Paragraphs(result.Warnings, "warning");
        page.Paragraphs(result.Notes, "note");
        foreach (var table in view.Tables.Where(table => !table.IsBulk))
        {
            page.Add(table.Trimmed(_ => true));
        }

        page.Paragraphs([view.FiguresNote], "note");
        foreach (var section in figures.GroupBy(figure => (figure.Section, figure.IsSmall)))
        {
            page.Add(section.Key.Section, section.Key.IsSmall, section);
        }

        page.Element("h2", "Config, with its defaults and seed");
        page.Element("pre", result.ResolvedConfig.Length <= LongestConfig ? result.ResolvedConfig : $"It is long: see {ResultFiles.Results}.");
        return page._html.Append("</body></html>\n").ToString();
    }

    private void Element(string tag, string text, string style = "") =>
        _html.Append('<').Append(tag).Append(style.Length == 0 ? ">" : $" class=\"{style}\">")
            .Append(HtmlEncode(tag == "pre" ? text : VisibleText.Of(text))).Append("</").Append(tag).Append('>');

    private void Paragraphs(IEnumerable<string?> texts, string style)
    {
        foreach (var text in texts.OfType<string>())
        {
            Element("p", text, style);
        }
    }

    private void Add(Table table)
    {
        Element("h2", table.Title);
        _html.Append("\n<div class=\"table\" tabindex=\"0\"><table><thead><tr>");

        // A standard error stands in the cell of its estimate.
        bool IsError(int i) => i > 0 && i < table.Columns.Count && table.Columns[i] == $"{table.Columns[i - 1]}_se";
        var shown = Enumerable.Range(0, table.Columns.Count).Where(i => !IsError(i)).ToList();
        shown.ForEach(i => Element("th", table.Columns[i].Replace("_", "_\u200B", StringComparison.Ordinal)));

        _html.Append("</tr></thead><tbody>\n");
        foreach (var row in table.Rows.Take(MostRows))
        {
            _html.Append("<tr>");
            string Cell(int i) => table.Display(row[i], table.Columns[i]);
            shown.ForEach(i => Element("td", IsError(i + 1) ? $"{Cell(i)} ± {Cell(i + 1)}" : Cell(i)));
            _html.Append("</tr>\n");
        }

        _html.Append("</tbody></table></div>\n");
        if (table.Rows.Count > MostRows)
        {
            Element("p", $"These are the first {MostRows} of {table.Rows.Count} rows; {table.Name}.csv has them all.", "note");
        }
    }

    private void Add(string section, bool isSmall, IEnumerable<Figure> figures)
    {
        Element("h2", section);
        _html.Append(isSmall ? "\n<div class=\"plots small\">" : "\n<div class=\"plots\">");
        foreach (var figure in figures)
        {
            _html.Append("<figure><img alt=\"").Append(HtmlEncode(VisibleText.Of($"{section}: {figure.Caption}"))).Append("\" src=\"data:image/svg+xml;base64,")
                .Append(Convert.ToBase64String(AtomicFile.Utf8.GetBytes(figure.Svg))).Append("\">");
            Element("figcaption", figure.Caption);
            _html.Append("</figure>\n");
        }

        _html.Append("</div>\n");
    }
}
