using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sweep;

/// <summary>The sentence that a sweep opens with.</summary>
internal static class SweepConclusion
{
    private const int MostNamed = 3;

    public static string Of(IReadOnlyList<SweepCurve> curves)
    {
        string Name(SweepCurve curve) =>
            curves.All(other => other.Dimension == curve.Dimension)
                ? curve.Acceptance
                : $"{curve.Acceptance} in d = {curve.Dimension}";
        var points = curves.SelectMany(curve => curve.Points, (curve, point) => (Curve: curve, Point: point)).ToList();
        if (points.FindAll(entry => entry.Point.Cost?.EssPerFlip > 0) is { Count: > 0 } costed)
        {
            var (curve, point) = costed.MaxBy(entry => entry.Point.Cost!.EssPerFlip);
            return $"Use {Name(curve)} at scale {Number(point.Scale, 4)}: "
                + $"its {Number(point.Cost!.EssPerFlip, 3)} effective draws per coin flip are the most of any rule and "
                + "scale tried.";
        }

        var peaks = curves.Where(curve => curve.Optimum is not null).Select(curve =>
            $"{Name(curve)} {(curve.Optimum!.AtEdge ? "is best at the grid's end," : "is best")} at "
            + $"an acceptance rate of {Fixed(curve.Optimum.AcceptanceRate.Value, 3)}"
            + (curve.Theory is { } theory ? $" (theory: {Fixed(theory.AcceptanceRate, 3)})" : "")).ToList();
        var best = points.MaxBy(entry => entry.Point.Esjd.Value);
        var unnamed = peaks.Count > MostNamed ? $"; the table has {peaks.Count - MostNamed} more" : "";
        return peaks.Count > 0
            ? $"By squared jump, {string.Join("; ", peaks.Take(MostNamed))}{unnamed}."
            : $"The largest squared jump is {Number(best.Point.Esjd.Value, 4)}, "
                + $"for {Name(best.Curve)} at scale {Number(best.Point.Scale, 4)}, "
                + $"where {Fixed(best.Point.AcceptanceRate.Value, 3)} of moves are accepted.";
    }
}
