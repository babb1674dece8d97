namespace Poise.Hosting.Presentation;

/// <summary>
/// <c>report.html</c>: the conclusion, the answer, and then the evidence. It has no script and fetches nothing.
/// </summary>
internal sealed class ReportPage
{
    private const int MostRows = 2000, LongestConfig = 100_000;
    private const string Note = "p class=\"note\"";

    private readonly Html _html = new(ReportStyle.Head);

    public static string Of(ExperimentResult result, ResultView view)
    {
        var page = new ReportPage();
        var config = JsonNode.Parse(result.ResolvedConfig)!;
        page._html.Element("title", $"Poise: {config["description"] ?? config["kind"]}");
        page._html.Element("body", () => page.AddBody(result, view, (string?)config["description"]));
        return page._html.ToString();
    }

    private static IEnumerable<Section> Tables(ResultView view) =>
        view.ShownTables.Select(table => new Section(table.Title) { Table = table });

    private static IEnumerable<Section> Plots(ResultView view) => view.Figures
        .GroupBy(figure => new { figure.Section, figure.IsSmall })
        .Select(figures => new Section(figures.Key.Section) { Figures = [.. figures] });

    // A note may give one line of a section, or all of them in a sentence.
    private static bool IsSaid(string note, ResultView view) => view.Answer.Any(section => section.Lines.Contains(note)
        || (section.Lines.Count > 1 && section.Lines.All(note.Contains)));

    private void AddBody(ExperimentResult result, ResultView view, string? description)
    {
        _html.Element("h1", result.Conclusion);
        _html.Element("p", description?.ReplaceLineEndings(" "));
        Each("p class=\"warning\"", result.Warnings);
        if (view.Answer.Any())
        {
            Add("h2", view.Answer);
            _html.Element("h2", "Diagnostics");
            _html.Element("p", view.Aside);
            Each(Note, [.. result.Notes.Where(note => !IsSaid(note, view)), view.FiguresNote]);
            Add("h3", Tables(view).Concat(Plots(view)));
        }
        else
        {
            _html.Element("p", view.Aside);
            Each(Note, [.. result.Notes, view.FiguresNote]);
            Add("h2", Plots(view).Concat(Tables(view)));
        }

        _html.Element("h2", "Config, with its defaults and seed");
        var isShort = result.ResolvedConfig.Length <= LongestConfig;
        _html.Lines("pre", isShort ? result.ResolvedConfig : $"It is long: see {ResultFiles.Results}.");
    }

    private void Each(string tag, IEnumerable<string?> texts)
    {
        foreach (var text in texts)
        {
            _html.Element(tag, text);
        }
    }

    private void Add(string heading, IEnumerable<Section> sections)
    {
        foreach (var section in sections)
        {
            if (section.IsFolded)
            {
                _html.Element("details", () => Add("summary", section));
            }
            else
            {
                Add(heading, section);
            }
        }
    }

    private void Add(string heading, Section section)
    {
        _html.Element(heading, section.Title);
        _html.Element(Note, section.Lead);
        if (section.Lines.Count > 0)
        {
            _html.Element("ul", () => Each("li", section.Lines));
        }

        // A lone plot has its table beside it, where there is room.
        var isBeside = section is { Figures.Count: 1, Table: not null };
        void AddTable() => _html.Element("div", () => Add(section.Table!.Trimmed(_ => true)));
        if (section.Figures is [var first, ..])
        {
            _html.Element(first.IsSmall ? "div class=\"plots small\"" : "div class=\"plots\"", () =>
            {
                section.Figures.ToList().ForEach(Add);
                if (isBeside)
                {
                    AddTable();
                }
            });
        }

        if (section.Table is not null && !isBeside)
        {
            AddTable();
        }
    }

    private void Add(Figure figure) => _html.Element("figure", () =>
    {
        _html.Image(figure.Svg, $"{figure.Section}: {figure.Caption}");
        _html.Element("figcaption", figure.Caption);
    });

    private void Add(Table table)
    {
        // A standard error stands in the cell of its estimate.
        var columns = table.Columns;
        bool IsError(int i) => i > 0 && i < columns.Count && columns[i] == $"{columns[i - 1]}_se";
        string Cell(object?[] row, int i) =>
            IsError(i + 1) ? $"{table.Display(row, i)} ± {table.Display(row, i + 1)}" : table.Display(row, i);

        var shown = Enumerable.Range(0, columns.Count).Where(i => !IsError(i)).ToList();
        var headers = shown.Select(i => columns[i].Replace("_", "_\u200B", StringComparison.Ordinal));
        void AddRow(object?[] row) => _html.Element("tr", () => Each("td", shown.Select(i => Cell(row, i))));
        _html.Element("div class=\"table\" tabindex=\"0\"", () => _html.Element("table", () =>
        {
            _html.Element("thead", () => _html.Element("tr", () => Each("th", headers)));
            _html.Element("tbody", () => table.Rows.Take(MostRows).ToList().ForEach(AddRow));
        }));
        if (table.Rows.Count > MostRows)
        {
            _html.Element(
                Note,
                $"These are the first {MostRows} of {table.Rows.Count} rows; {table.Name}.csv has them all.");
        }

        _html.Element(Note, table.Footnote);
        _html.Element("dl", () => Explain(shown.Select(i => columns[i])));
    }

    private void Explain(IEnumerable<string> columns)
    {
        foreach (var alike in columns.GroupBy(Glossary.Of).Where(alike => alike.Key is not null))
        {
            _html.Element("dt", $"{string.Join(", ", alike)}:");
            _html.Element("dd", alike.Key);
        }
    }
}
