namespace Poise.Diagnostics;

/// <summary>Says in words what is wrong with a set of draws. The thresholds are those of Vehtari et al. (2021).</summary>
internal static class DiagnosticWarnings
{
    public const double LargestRhat = 1.01;
    public const int SmallestEssPerChain = 100;

    public static void Add(Draws draws, IReadOnlyList<VariableSummary> summaries, Remarks remarks)
    {
        void Warn(Func<VariableSummary, bool> applies, Func<string, string> message)
        {
            if (summaries.Any(applies))
            {
                remarks.Warn(message(Wording.List(summaries.Where(applies).Select(summary => summary.Variable))));
            }
        }

        AddStuckChains(draws, summaries, remarks);
        var needed = SmallestEssPerChain * draws.Chains;
        Warn(s => double.IsNaN(s.Mean), names => $"Some draws of {names} are missing or infinite, so there is no summary.");
        Warn(s => s.StandardDeviation == 0, names => $"Every draw of {names} is the same; a constant has no ESS or R-hat.");
        Warn(
            s => s.Rhat > LargestRhat,
            names => $"R-hat is above {Wording.Number(LargestRhat)} for {names} (at most {Wording.Fixed(summaries.Max(s => s.Rhat), 3)}): "
                + "the chains disagree. Run them longer, with more warm-up.");
        Warn(
            s => s.EssBulk < needed || s.EssTail < needed || (s.StandardDeviation != 0 && !double.IsNaN(s.Mean) && double.IsNaN(s.EssBulk)),
            names => $"The bulk or tail ESS is below {needed} for {names}, too few to trust the estimates or R-hat. Run the chains longer.");
    }

    private static void AddStuckChains(Draws draws, IReadOnlyList<VariableSummary> summaries, Remarks remarks)
    {
        int[] varying = [.. Enumerable.Range(0, summaries.Count).Where(v => summaries[v].StandardDeviation > 0)];
        for (var chain = 0; chain < draws.Chains && draws.Length > 1; chain++)
        {
            var stuck = varying.Where(v => Enumerable.Range(1, draws.Length - 1).All(draw => draws[chain, draw][v] == draws[chain, 0][v])).ToList();
            if (stuck.Count > 0 || varying.Length == 0)
            {
                var what = stuck.Count == varying.Length
                    ? "it never moves"
                    : $"it never moves in {Wording.List(stuck.Select(v => summaries[v].Variable))}";
                remarks.Warn($"Chain {chain + 1} is stuck: {what}. Check its start, and lower the scale or lengthen warm-up.");
            }
        }
    }
}
