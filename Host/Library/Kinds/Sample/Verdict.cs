using Poise.Diagnostics;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The sentence that draws and samples open with.</summary>
internal static class Verdict
{
    /// <summary>Whether draws can be trusted, as a clause.</summary>
    public static string Of(Draws draws, Diagnosis summary, Remarks? remarks = null)
    {
        var varying = summary.Variables.Where(variable => variable.StandardDeviation != 0).ToList();
        var rhat = varying.Select(variable => variable.Rhat).DefaultIfEmpty(double.NaN).Max();
        var ess = varying.Select(variable => double.IsNaN(variable.EssTail) ? variable.EssBulk : Math.Min(variable.EssBulk, variable.EssTail))
            .DefaultIfEmpty(double.NaN).Min();
        var figures = double.IsNaN(ess)
            ? "R-hat and ESS cannot be computed for every variable"
            : $"R-hat is at most {Fixed(rhat, 3)} and the ESS at least {Count(ess)}";
        return rhat <= DiagnosticWarnings.LargestRhat && ess >= DiagnosticWarnings.SmallestEssPerChain * draws.Chains
            && remarks?.HasDoubts != true
            ? $"The {(draws.Chains == 1 ? "chain's halves" : $"{draws.Chains} chains")} agree: {figures}"
            : $"Do not rely on these estimates yet: {figures}";
    }

    public static string Conclusion(SampleOutline outline, string verdict, double rate, long divergences)
    {
        var aim = !outline.TunesScale
            ? "at the given scale"
            : outline.TargetRate is { } target ? $"against a target of {Fixed(target, 3)}"
            : "at a scale chosen by measurement";
        var caveat = divergences == 0 ? "" : $", but {Count(divergences)} trajectories diverged";
        var acceptance = outline.BuildsTrees
            ? $"under {outline.Acceptance} the trees' mean acceptance was {Fixed(rate, 3)}"
            : $"{outline.Acceptance} accepted {Fixed(rate, 3)} of moves";
        return $"{verdict}; {acceptance} {aim}{caveat}.";
    }
}
