using Poise.Hosting.Kinds.Common;
using Poise.Hosting.Kinds.Replicated;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sweep;

/// <summary>The tables of a sweep.</summary>
internal static class SweepTables
{
    public static Table Optima(SweepResult result) => Table.Of(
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

    public static Table Points(SweepResult result)
    {
        var rows =
            result.Curves.SelectMany(curve => curve.Points, (curve, point) => new SweepRow(curve, point)).ToList();
        var times = Functional.Names.Union(result.Functionals).SelectMany(name => EstimateColumns.Of<SweepRow>(
            $"time_{(Functional.Names.Contains(name) ? name.Replace('-', '_') : name)}",
            row => result.Functionals.ToList().IndexOf(name) is >= 0 and var i ? row.Point.ConvergenceTimes[i] : null));
        return Table.Of(
            "sweep",
            "Measures by scale, ± one standard error",
            rows,
            [
                ("acceptance", row => row.Curve.Acceptance),
                ("scale", row => row.Point.Scale),
                .. EstimateColumns.Of<SweepRow>("acceptance_rate", row => row.Point.AcceptanceRate),
                .. EstimateColumns.Of<SweepRow>("esjd", row => row.Point.Esjd),
                .. times,
                .. EstimateColumns.Of<SweepRow>("multi_ess", row => row.Point.MultivariateEss),
                ("dimension", row => row.Curve.Dimension),
                .. rows[0].Point.EsjdPerGradient is null
                    ? []
                    : EstimateColumns.Of<SweepRow>("esjd_per_gradient", row => row.Point.EsjdPerGradient),
                .. rows.Exists(row => row.Point.Cost is not null)
                    ? FactoryCosts.Columns<SweepRow>(row => row.Point.Cost)
                    : [],
            ]);
    }

    private sealed record SweepRow(SweepCurve Curve, SweepPoint Point);
}
