using static Poise.Wording;

namespace Poise.Hosting.Kinds.Scaling;

/// <summary>The sentence that a scaling result opens with.</summary>
internal static class ScalingConclusion
{
    public static string Of(IReadOnlyList<ScalingOptimum> optima)
    {
        var limits = optima.Where(optimum => optimum.Dimension is null).ToList();
        var (lowest, highest) =
            (limits.MinBy(limit => limit.Point.AcceptanceRate)!, limits.MaxBy(limit => limit.Point.AcceptanceRate)!);
        string Rate(ScalingOptimum optimum) => Fixed(optimum.Point.AcceptanceRate, 3);
        return limits.Count > 1
            ? $"In high dimensions the optimal acceptance rate runs from {Rate(lowest)} for "
                + $"{lowest.Acceptance} to {Rate(highest)} for {highest.Acceptance}."
            : $"{(optima[0].Dimension is { } d ? $"In {Count(d, "dimension")}" : "In high dimensions")}, "
                + $"tune {optima[0].Acceptance} to an acceptance rate of {Rate(optima[0])}, "
                + $"at scale {Number(optima[0].Point.Scale, 4)}"
                + (optima[0].NoiseVariance is { } noise
                    ? $", with a variance of {Number(noise, 4)} in the log estimate; "
                    : "; ")
                + $"it is then {Fixed(100 * optima[0].Efficiency, 0)}% as efficient as Metropolis at its best.";
    }
}
