using Poise.Diagnostics;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The sentence that draws and samples open with.</summary>
internal static class Verdict
{
    public static bool Agrees(string conclusion) => !conclusion.StartsWith("Do not rely", StringComparison.Ordinal);

    /// <summary>Whether draws can be trusted, as a clause.</summary>
    /// <param name="draws">The draws.</param>
    /// <param name="summary">Their diagnosis.</param>
    /// <param name="remarks">All that was found, of which any doubt withholds the agreement.</param>
    public static string Of(Draws draws, Diagnosis summary, Remarks remarks)
    {
        if (Names(summary, variable => variable.StuckChains is not null) is { } stuck)
        {
            return $"Do not rely on these estimates: the sampler is stuck in {stuck}";
        }

        var varying = summary.Variables.Where(variable => variable.StandardDeviation != 0).ToList();
        var rhat = varying.Select(variable => variable.Rhat).DefaultIfEmpty(double.NaN).Max();
        var ess = varying.Select(SmallestEss).DefaultIfEmpty(double.NaN).Min();
        if (double.IsNaN(ess + rhat))
        {
            return "Do not rely on these estimates yet: R-hat and ESS cannot be computed for every variable";
        }

        var figures = $"R-hat is at most {Agreement.Text(rhat)} and the ESS at least {Count(ess)}";
        if (remarks.HasDoubts)
        {
            var looksWell = rhat <= Agreement.LargestRhat && ess >= Agreement.SmallestEssPerChain * draws.Chains;
            return looksWell
                ? $"Do not rely on these estimates yet: see the warnings, although {figures}"
                : $"Do not rely on these estimates yet: {figures}";
        }

        return Names(summary, variable => variable.HeavyTail is not null) is { } heavy
            ? $"Do not rely on the mean or sd of {heavy}, only on the quantiles: {figures}"
            : $"The {(draws.Chains == 1 ? "chain's halves" : $"{draws.Chains} chains")} agree: {figures}";
    }

    public static string Conclusion(SampleOutline outline, string verdict, double rate, long divergences)
    {
        var aim = !outline.TunesScale
            ? "at the given scale"
            : outline.TargetRate is { } target ? $"against a target of {Fixed(target, 3)}"
            : "at a scale chosen by measurement";
        var caveat = Caveat(divergences);
        if (outline.Blocks.Count > 0)
        {
            return $"{verdict}; each step updated {Count(outline.Blocks.Count, "block")}{caveat}.";
        }

        var acceptance = outline.BuildsTrees
            ? $"the acceptance rate under {outline.Acceptance} was {Fixed(rate, 3)}"
            : $"{outline.Acceptance} accepted {Fixed(rate, 3)} of moves";
        return $"{verdict}; {acceptance} {aim}{caveat}.";
    }

    public static string Caveat(long divergences) => divergences switch
    {
        0 => "",
        1 => ", but 1 trajectory diverged",
        _ => $", but {Count(divergences)} trajectories diverged",
    };

    // A two-valued variable has no tail ESS.
    private static double SmallestEss(VariableSummary variable) =>
        double.IsNaN(variable.EssTail) ? variable.EssBulk : Math.Min(variable.EssBulk, variable.EssTail);

    private static string? Names(Diagnosis summary, Func<VariableSummary, bool> applies) =>
        summary.Variables.Where(applies).ToList() switch
        {
            [] => null,
            [var one] => one.Variable,
            [var first, var second] => $"{first.Variable} and {second.Variable}",
            var many => $"{many[0].Variable} and {Count(many.Count - 1)} other variables",
        };
}
