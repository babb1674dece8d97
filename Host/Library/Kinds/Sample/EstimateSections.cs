using Row = Poise.Hosting.Presentation.IntervalChart.Row;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The report's estimates: plots of intervals, each before its table.</summary>
internal static class EstimateSections
{
    private const int MostRows = 40, MostPanels = 4, MostGroups = 8;

    /// <summary>Estimates share an axis while the largest is within this factor of the smallest.</summary>
    private const double WidestSpan = 6;

    private const string Caption = "Medians and 95% intervals";

    public static IEnumerable<Section> Of(VariableLayout layout)
    {
        var rows = Rows(layout.Leading, EstimateTables.IntervalOf);
        var panels = Panels([.. rows.Take(MostRows)]).Select((panel, i) => new Figure(
            $"estimates-{i + 1}", "Estimates", Caption, () => new IntervalChart("estimate", panel, areRatios: false)));
        yield return new("Estimates")
        {
            Lead = rows.Count > MostRows ? $"The first {MostRows} are plotted." : null,
            Figures = [.. panels],
            Table = EstimateTables.Of(layout.Leading),
        };
        if (layout.Ratios.Count > 0)
        {
            yield return Ratios(layout);
        }

        foreach (var (index, (name, variables)) in layout.Folded.Numbered())
        {
            yield return Group(index, name, variables);
        }
    }

    private static Section Ratios(VariableLayout layout)
    {
        var name = layout.Words.RatioName;
        List<Row> rows =
            [.. Rows(layout.Ratios, EstimateTables.RatioOf).Where(row => row.Estimate.Lower > 0).Take(MostRows)];
        var figure = new Figure("ratios", name, Caption, () => new IntervalChart(name, rows, areRatios: true));
        return new($"Each effect's {name}")
        {
            Lead = "For one unit more of a number, or for a level against its baseline, with all else held fixed.",
            Figures = rows.Count > 0 ? [figure] : [],
            Table = EstimateTables.Ratios(layout),
        };
    }

    private static Section Group(int index, string name, List<VariableSummary> variables)
    {
        List<Row> ranked = [.. Rows(variables, EstimateTables.IntervalOf).OrderByDescending(row => row.Estimate.Value)];
        var count = Math.Min(ranked.Count, MostRows);
        var step = (ranked.Count - 1.0) / Math.Max(1, count - 1);
        List<Row> shown = [.. Enumerable.Range(0, count).Select(i => ranked[(int)Math.Round(i * step)])];
        var caption = count < ranked.Count ? $"{Caption} of {count}, evenly from the highest to the lowest" : Caption;
        var figure =
            new Figure($"group-{index + 1}", name, caption, () => new IntervalChart(name, shown, areRatios: false));
        return new($"{name}: {Wording.Count(variables.Count, "estimate")}")
        {
            IsFolded = true,
            Figures = count > 0 && index < MostGroups ? [figure] : [],
            Table = EstimateTables.Of(variables),
        };
    }

    private static List<Row> Rows(IEnumerable<VariableSummary> variables, Func<VariableSummary, Interval> interval) =>
    [
        .. variables.Select(variable => new Row(variable.Variable, interval(variable)))
            .Where(row => row.Estimate.Lower < row.Estimate.Upper && Reach(row) < 1e300),
    ];

    private static double Reach(Row row) => Math.Max(Math.Abs(row.Estimate.Lower), Math.Abs(row.Estimate.Upper));

    // On one axis an intercept of 250 would leave nothing to see of a slope of 0.01. The order within a panel is kept.
    private static IEnumerable<List<Row>> Panels(List<Row> rows)
    {
        List<double> floors = [];
        foreach (var reach in rows.Select(Reach).OrderDescending())
        {
            if (floors.Count == 0 || reach < floors[^1])
            {
                floors.Add(floors.Count == MostPanels - 1 ? 0 : reach / WidestSpan);
            }
        }

        return rows.GroupBy(row => floors.FindIndex(floor => Reach(row) >= floor)).Select(panel => panel.ToList());
    }
}
