using Poise.Diagnostics;
using Poise.Hosting.Storage;
using static Poise.Wording;

namespace Poise.Hosting.Summaries;

/// <summary>The sentence that each result opens with.</summary>
internal static class Conclusions
{
    private const int MostNamed = 3;

    /// <summary>Whether draws can be trusted, as a clause.</summary>
    public static string Verdict(Draws draws, Diagnosis summary)
    {
        var varying = summary.Variables.Where(variable => variable.StandardDeviation != 0).ToList();
        var rhat = varying.Select(variable => variable.Rhat).DefaultIfEmpty(double.NaN).Max();
        var ess = varying.Select(variable => double.IsNaN(variable.EssTail) ? variable.EssBulk : Math.Min(variable.EssBulk, variable.EssTail))
            .DefaultIfEmpty(double.NaN).Min();
        var figures = double.IsNaN(ess)
            ? "R-hat and ESS cannot be computed for every variable"
            : $"R-hat is at most {Fixed(rhat, 3)} and the ESS at least {Count(ess)}";
        return rhat <= DiagnosticWarnings.LargestRhat && ess >= DiagnosticWarnings.SmallestEssPerChain * draws.Chains
            ? $"The {(draws.Chains == 1 ? "chain's halves" : $"{draws.Chains} chains")} agree: {figures}"
            : $"Do not rely on these estimates yet: {figures}";
    }

    public static string Of(SampleOutline outline, string verdict, double rate, long divergences)
    {
        var aim = !outline.TunesScale
            ? "at the given scale"
            : outline.TargetRate is { } target ? $"against a target of {Fixed(target, 3)}"
            : "at a scale chosen by measurement";
        var caveat = divergences == 0 ? "" : $", but {Count(divergences)} trajectories diverged";
        return $"{verdict}; {outline.Acceptance} accepted {Fixed(rate, 3)} of moves {aim}{caveat}.";
    }

    public static string Of(IReadOnlyList<ScalingOptimum> optima)
    {
        var limits = optima.Where(optimum => optimum.Dimension is null).ToList();
        var (lowest, highest) = (limits.MinBy(limit => limit.Point.AcceptanceRate)!, limits.MaxBy(limit => limit.Point.AcceptanceRate)!);
        string Rate(ScalingOptimum optimum) => Fixed(optimum.Point.AcceptanceRate, 3);
        return limits.Count > 1
            ? $"In high dimensions the optimal acceptance rate runs from {Rate(lowest)} for "
                + $"{lowest.Acceptance} to {Rate(highest)} for {highest.Acceptance}."
            : $"{(optima[0].Dimension is { } d ? $"In {Count(d, "dimension")}" : "In high dimensions")}, "
                + $"tune {optima[0].Acceptance} to an acceptance rate of {Rate(optima[0])}, "
                + $"at scale {Number(optima[0].Point.Scale, 4)}; "
                + $"it is then {Fixed(100 * optima[0].Efficiency, 0)}% as efficient as Metropolis at its best.";
    }

    public static string Of(IReadOnlyList<SweepCurve> curves)
    {
        string Name(SweepCurve curve) =>
            curves.All(other => other.Dimension == curve.Dimension) ? curve.Acceptance : $"{curve.Acceptance} in d = {curve.Dimension}";
        var points = curves.SelectMany(curve => curve.Points, (curve, point) => (Curve: curve, Point: point)).ToList();
        if (points.FindAll(entry => entry.Point.Cost?.EssPerFlip > 0) is { Count: > 0 } costed)
        {
            var (curve, point) = costed.MaxBy(entry => entry.Point.Cost!.EssPerFlip);
            return $"Use {Name(curve)} at scale {Number(point.Scale, 4)}: "
                + $"its {Number(point.Cost!.EssPerFlip, 3)} effective draws per coin flip are the most of any rule and scale tried.";
        }

        var peaks = curves.Where(curve => curve.Optimum is not null).Select(curve =>
            $"{Name(curve)} {(curve.Optimum!.AtEdge ? "is best at the grid's end," : "is best")} at "
            + $"an acceptance rate of {Fixed(curve.Optimum.AcceptanceRate.Value, 3)}"
            + (curve.Theory is { } theory ? $" (theory: {Fixed(theory.AcceptanceRate, 3)})" : "")).ToList();
        var best = points.MaxBy(entry => entry.Point.Esjd.Value);
        return peaks.Count > 0
            ? $"By squared jump, {string.Join("; ", peaks.Take(MostNamed))}{(peaks.Count > MostNamed ? $"; the table has {peaks.Count - MostNamed} more" : "")}."
            : $"The largest squared jump is {Number(best.Point.Esjd.Value, 4)}, for {Name(best.Curve)} at scale {Number(best.Point.Scale, 4)}, "
                + $"where {Fixed(best.Point.AcceptanceRate.Value, 3)} of moves are accepted.";
    }

    public static string Of(IReadOnlyList<DiffusionComparison> comparisons)
    {
        var last = comparisons.MaxBy(comparison => comparison.Dimension)!;
        var gap = last.Autocorrelations.Max(point => Math.Abs(point.Measured.Value - point.Limit));
        return $"In {Count(last.Dimension, "dimension")} {last.Acceptance} accepts "
            + $"{Fixed(last.AcceptanceRate.Value, 3)} of moves at speed {Number(last.Speed.Value, 3)}, "
            + $"against the diffusion's {Fixed(last.Limit.AcceptanceRate, 3)} and "
            + $"{Number(last.Limit.Speed, 3)}{(double.IsNaN(gap) ? "" : $", and its autocorrelation is within {Fixed(gap, 3)} of the diffusion's")}.";
    }
}
