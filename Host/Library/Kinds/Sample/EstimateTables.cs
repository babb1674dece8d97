using Column = (string Name, System.Func<Poise.VariableSummary, object?> Cell);

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The estimates with their 95% intervals, for a file, the page and the terminal.</summary>
internal static class EstimateTables
{
    private const string Name = "estimates";

    private static readonly Column Variable = ("variable", v => v.Variable);

    private static readonly Column[] Estimate =
    [
        Variable,
        ("mean", v => v.Mean),
        ("sd", v => v.StandardDeviation),
        ("q2.5", v => v.Central95.Lower),
        ("q97.5", v => v.Central95.Upper),
    ];

    public static Interval IntervalOf(VariableSummary variable) =>
        new(variable.Median, variable.Central95.Lower, variable.Central95.Upper);

    /// <summary>Quantiles, unlike means, pass through the exponential.</summary>
    public static Interval RatioOf(VariableSummary variable) =>
        new(Math.Exp(variable.Median), Math.Exp(variable.Central95.Lower), Math.Exp(variable.Central95.Upper));

    public static Table File(Diagnosis summary, ModelWords words)
    {
        var logRatios = words.LogRatios.ToHashSet();
        Column[] ratios = logRatios.Count == 0
            ? []
            : RatioColumns(v => logRatios.Contains(v.Variable) ? RatioOf(v) : null);
        return Table.Of(Name, "Estimates", summary.Variables, [.. Estimate, .. ratios]) with { IsBulk = true };
    }

    public static Table Of(IEnumerable<VariableSummary> variables) =>
        Table.Of(Name, "Estimates", variables, Estimate) with { Digits = 3 };

    public static Table Ratios(VariableLayout layout) =>
        Table.Of(Name, "Ratios", layout.Ratios, [Variable, .. RatioColumns(v => RatioOf(v))]);

    /// <summary>What a terminal shows of the summary.</summary>
    public static IReadOnlyList<Table> Brief(VariableLayout layout)
    {
        var folded = layout.Folded.Select(group => $"{group.Name} ({Wording.Count(group.Variables.Count)})");
        Column[] columns = [.. Estimate, ("rhat", v => v.Rhat), ("ess_bulk", v => v.EssBulk)];
        var estimates = Table.Of("summary", "Summary", layout.Leading, columns) with
        {
            Digits = 3,
            Footnote = layout.Folded.Count == 0
                ? null
                : $"The report and summary.csv also have {Wording.List(folded)}.",
        };
        var ratios =
            Ratios(layout) with { Columns = ["variable", layout.Words.RatioName.Replace(' ', '_'), "q2.5", "q97.5"] };
        return layout.Ratios.Count == 0 ? [estimates] : [estimates, ratios];
    }

    private static Column[] RatioColumns(Func<VariableSummary, Interval?> ratio) =>
        [("ratio", v => ratio(v)?.Value), ("ratio_low", v => ratio(v)?.Lower), ("ratio_high", v => ratio(v)?.Upper)];
}
