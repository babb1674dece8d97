using Poise.Hosting.Kinds.Replicated;

namespace Poise.Hosting.Kinds.Diffusion;

/// <summary>The tables of a diffusion experiment.</summary>
internal static class DiffusionTables
{
    public static Table Comparisons(DiffusionResult result) => Table.Of(
        "diffusion",
        "The chain, ± one standard error, and its limit",
        result.Comparisons,
        [
            ("acceptance", c => c.Acceptance),
            ("dimension", c => c.Dimension),
            ("scale", c => c.Limit.Scale),
            .. EstimateColumns.Of<DiffusionComparison>("acceptance_rate", c => c.AcceptanceRate),
            ("limit_rate", c => c.Limit.AcceptanceRate),
            .. EstimateColumns.Of<DiffusionComparison>("speed", c => c.Speed),
            ("limit_speed", c => c.Limit.Speed),
        ]);

    public static Table Autocorrelations(DiffusionResult result) => Table.Of(
        "autocorrelation",
        "Autocorrelation of the sped-up first coordinate",
        result.Comparisons.SelectMany(
            comparison => comparison.Autocorrelations, (comparison, point) => (Of: comparison, Point: point)),
        ("acceptance", a => a.Of.Acceptance),
        ("dimension", a => a.Of.Dimension),
        ("time", a => a.Point.Time),
        ("autocorrelation", a => a.Point.Measured.Value),
        ("autocorrelation_se", a => a.Point.Measured.StandardError),
        ("limit", a => a.Point.Limit));
}
