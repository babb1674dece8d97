namespace Poise.Hosting.Kinds.Scaling;

/// <summary>The tables of the scaling analyzer.</summary>
internal static class ScalingTables
{
    private static readonly (string, Func<ScalingOptimum, object?>)[] Noise =
        [("noise_variance", o => o.NoiseVariance)];

    public static Table Optima(ScalingResult result) => Table.Of(
        "scaling",
        "Optimal scaling",
        result.Optima,
        [
            ("acceptance", o => o.Acceptance),
            ("dimension", o => (object?)o.Dimension ?? double.PositiveInfinity),
            ("scale", o => o.Point.Scale),
            ("acceptance_rate", o => o.Point.AcceptanceRate),
            ("speed", o => o.Point.Speed),
            ("efficiency", o => o.Efficiency),
            .. result.Optima[0].NoiseVariance is null ? [] : Noise,
        ]) with
    { Digits = 6 };

    public static Table Curves(ScalingResult result) => Table.Of(
        "curves",
        "Rate and speed by scale",
        result.Curves.SelectMany(
            curve =>
                curve.Points.Select((point, i) => (curve.Acceptance, Point: point, Relative: curve.RelativeSpeeds[i]))),
        ("acceptance", c => c.Acceptance),
        ("scale", c => c.Point.Scale),
        ("acceptance_rate", c => c.Point.AcceptanceRate),
        ("speed", c => c.Point.Speed),
        ("relative_speed", c => c.Relative)) with
    { IsBulk = true };
}
