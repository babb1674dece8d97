using Poise.Units;

namespace Poise.Hosting.Output;

/// <summary>The tables of each kind of result. Their names and columns are what scripts depend on: see docs/formats.md.</summary>
internal static class ResultTables
{
    public static IReadOnlyList<Table> Of(ExperimentResult result) => result switch
    {
        SampleResult sample =>
        [
            Summary(sample),
            Chains(sample),
            .. sample.Cost is null ? [] : new[] { Table.Of("cost", "Cost per step", [sample.Cost], CostColumns<FactoryCost>(cost => cost)) },
        ],
        DrawsResult draws => [Summary(draws)],
        ScalingResult scaling => [Optima(scaling), Curves(scaling)],
        SweepResult sweep => [Optima(sweep), Points(sweep)],
        DiffusionResult diffusion => [Comparisons(diffusion), Autocorrelations(diffusion)],
        _ => [],
    };

    /// <summary>The figures that belong to no table, in a sentence.</summary>
    public static string? Aside(ExperimentResult result) => result switch
    {
        DrawsResult { Summary: { MultivariateEss: > 0 } summary } =>
            $"The multivariate ESS is {Wording.Count(summary.MultivariateEss)}; precision {Wording.Number(summary.Precision)} at "
            + $"{Wording.Number(100 * (1 - summary.Alpha))}% confidence needs {Wording.Count(summary.RequiredEss)}.",
        ScalingResult { Information: { } information } => $"The scales and speeds are for the given target, whose I is {Wording.Number(information)}.",
        DiffusionResult diffusion => $"The target's I is {Wording.Number(diffusion.Information)}.",
        _ => null,
    };

    private static Table Summary(DrawsResult result) => Table.Of(
        "summary",
        "Summary",
        result.Summary.Variables,
        ("variable", v => v.Variable),
        ("mean", v => v.Mean),
        ("sd", v => v.StandardDeviation),
        ("q5", v => v.Quantile5),
        ("median", v => v.Median),
        ("q95", v => v.Quantile95),
        ("mcse_mean", v => v.McseMean),
        ("rhat", v => v.Rhat),
        ("ess_bulk", v => v.EssBulk),
        ("ess_tail", v => v.EssTail));

    private static Table Chains(SampleResult result) => Table.Of(
        "chains",
        "Chains",
        result.Chains.Index(),
        ("chain", c => c.Index + 1),
        ("scale", c => c.Item.Scale),
        ("acceptance_rate", c => c.Item.AcceptanceRate),
        ("path_length", c => c.Item.PathLength),
        ("divergences", c => c.Item.PathLength is null ? null : c.Item.Divergences),
        ("invalid_proposals", c => c.Item.InvalidProposals));

    private static Table Optima(ScalingResult result) => Table.Of(
        "scaling",
        "Optimal scaling",
        result.Optima,
        ("acceptance", o => o.Acceptance),
        ("dimension", o => (object?)o.Dimension ?? double.PositiveInfinity),
        ("scale", o => o.Point.Scale),
        ("acceptance_rate", o => o.Point.AcceptanceRate),
        ("speed", o => o.Point.Speed),
        ("efficiency", o => o.Efficiency)) with
    { Digits = 6 };

    private static Table Curves(ScalingResult result) => Table.Of(
        "curves",
        "Rate and speed by scale",
        result.Curves.SelectMany(curve => curve.Points.Select((point, i) => (curve.Acceptance, Point: point, Relative: curve.RelativeSpeeds[i]))),
        ("acceptance", c => c.Acceptance),
        ("scale", c => c.Point.Scale),
        ("acceptance_rate", c => c.Point.AcceptanceRate),
        ("speed", c => c.Point.Speed),
        ("relative_speed", c => c.Relative)) with
    { IsBulk = true };

    private static Table Optima(SweepResult result) => Table.Of(
        "optimum",
        "Measured optimum with its 95% interval, beside the theory's on a standard Gaussian",
        result.Curves,
        ("acceptance", c => c.Acceptance),
        ("dimension", c => c.Dimension),
        ("scale", c => c.Optimum?.Scale.Value),
        ("scale_low", c => c.Optimum?.Scale.Lower),
        ("scale_high", c => c.Optimum?.Scale.Upper),
        ("acceptance_rate", c => c.Optimum?.AcceptanceRate.Value),
        ("rate_low", c => c.Optimum?.AcceptanceRate.Lower),
        ("rate_high", c => c.Optimum?.AcceptanceRate.Upper),
        ("at_edge", c => c.Optimum?.AtEdge),
        ("theory_scale", c => c.Theory?.Scale),
        ("theory_rate", c => c.Theory?.AcceptanceRate));

    private static Table Points(SweepResult result)
    {
        var rows = result.Curves.SelectMany(curve => curve.Points, (curve, point) => new SweepRow(curve, point)).ToList();
        var times = Functional.Names.Union(result.Functionals).SelectMany(name => WithError<SweepRow>(
            $"time_{(Functional.Names.Contains(name) ? name.Replace('-', '_') : name)}",
            row => result.Functionals.ToList().IndexOf(name) is >= 0 and var i ? row.Point.ConvergenceTimes[i] : null));
        return Table.Of(
            "sweep",
            "Measures by scale, ± one standard error",
            rows,
            [
                ("acceptance", row => row.Curve.Acceptance),
                ("scale", row => row.Point.Scale),
                .. WithError<SweepRow>("acceptance_rate", row => row.Point.AcceptanceRate),
                .. WithError<SweepRow>("esjd", row => row.Point.Esjd),
                .. times,
                .. WithError<SweepRow>("multi_ess", row => row.Point.MultivariateEss),
                ("dimension", row => row.Curve.Dimension),
                .. rows[0].Point.EsjdPerGradient is null ? [] : WithError<SweepRow>("esjd_per_gradient", row => row.Point.EsjdPerGradient),
                .. rows.Exists(row => row.Point.Cost is not null) ? CostColumns<SweepRow>(row => row.Point.Cost) : [],
            ]);
    }

    private static Table Comparisons(DiffusionResult result) => Table.Of(
        "diffusion",
        "The chain, ± one standard error, and its limit",
        result.Comparisons,
        [
            ("acceptance", c => c.Acceptance),
            ("dimension", c => c.Dimension),
            ("scale", c => c.Limit.Scale),
            .. WithError<DiffusionComparison>("acceptance_rate", c => c.AcceptanceRate),
            ("limit_rate", c => c.Limit.AcceptanceRate),
            .. WithError<DiffusionComparison>("speed", c => c.Speed),
            ("limit_speed", c => c.Limit.Speed),
        ]);

    private static Table Autocorrelations(DiffusionResult result) => Table.Of(
        "autocorrelation",
        "Autocorrelation of the sped-up first coordinate",
        result.Comparisons.SelectMany(comparison => comparison.Autocorrelations, (comparison, point) => (Of: comparison, Point: point)),
        ("acceptance", a => a.Of.Acceptance),
        ("dimension", a => a.Of.Dimension),
        ("time", a => a.Point.Time),
        ("autocorrelation", a => a.Point.Measured.Value),
        ("autocorrelation_se", a => a.Point.Measured.StandardError),
        ("limit", a => a.Point.Limit));

    private static (string, Func<T, object?>)[] WithError<T>(string name, Func<T, Estimate?> estimate) =>
        [(name, row => estimate(row)?.Value), ($"{name}_se", row => estimate(row)?.StandardError)];

    private static (string, Func<T, object?>)[] CostColumns<T>(Func<T, FactoryCost?> cost) =>
    [
        ("rounds_mean", row => cost(row)?.Rounds.Mean),
        ("rounds_q99", row => cost(row)?.Rounds.Percentile99),
        ("rounds_max", row => cost(row)?.Rounds.Maximum),
        ("flips_mean", row => cost(row)?.Flips.Mean),
        ("flips_q99", row => cost(row)?.Flips.Percentile99),
        ("flips_max", row => cost(row)?.Flips.Maximum),
        ("ess_per_flip", row => cost(row)?.EssPerFlip),
    ];

    private sealed record SweepRow(SweepCurve Curve, SweepPoint Point);
}
