using static Poise.Wording;

namespace Poise.Diagnostics;

/// <summary>Says in words what is wrong with a set of draws, and what to do.</summary>
/// <param name="draws">The draws.</param>
/// <param name="summaries">Their variables' summaries.</param>
/// <param name="remarks">Receives the words.</param>
internal sealed class DiagnosticWarnings(Draws draws, IReadOnlyList<VariableSummary> summaries, Remarks remarks)
{
    /// <summary>A sound chain may well reject fewer moves than this in a row.</summary>
    private const int LongStay = 100;

    private string Unstick => draws.Length < LongStay
        ? "Run the chains longer."
        : "Check that the log density is finite and continuous around the start; "
            + "then leave \"scale\" unset or lower it, and lengthen \"warmup\".";

    /// <param name="areRolesKnown">Whether it is known which variables were sampled, as it is for a run.</param>
    public void AddAll(bool areRolesKnown)
    {
        AddStuckChains();
        if (!areRolesKnown)
        {
            AddConstants();
        }

        if (Names(summary => double.IsNaN(summary.Mean)) is { } broken)
        {
            remarks.Doubt(
                $"Some draws of {broken} are missing or infinite, so there is no summary. "
                + "Look for an overflow or a division by zero where they are computed.");
        }

        AddHeavyTails();
        AddRhat();
        var needed = Agreement.SmallestEssPerChain * draws.Chains;
        if (Names(s => (Moves(s) || draws.Length == 1) && (!(s.EssBulk >= needed) || s.EssTail < needed)) is { } few)
        {
            remarks.Doubt(
                $"The bulk or tail ESS is below {needed} for {few}, too few to trust the estimates or R-hat. "
                + "Run the chains longer.");
        }
    }

    private static bool Moves(VariableSummary summary) => summary is { StandardDeviation: > 0, StuckChains: null };

    private string? Names(Func<VariableSummary, bool> applies) =>
        summaries.Any(applies) ? List(summaries.Where(applies).Select(summary => summary.Variable)) : null;

    private void AddStuckChains()
    {
        if (Names(summary => summary.StuckChains?.Length == draws.Chains) is { } frozen)
        {
            remarks.Doubt($"Every chain is stuck: it never moves in {frozen}, so the sampling failed. {Unstick}");
        }

        var stuck = summaries.Where(summary => summary.StuckChains?.Length < draws.Chains)
            .SelectMany(summary => summary.StuckChains!.Select(chain => new Numbered<string>(chain, summary.Variable)))
            .GroupBy(entry => entry.Index + 1, entry => entry.Item).OrderBy(chain => chain.Key);
        foreach (var alike in stuck.GroupBy(List, chain => Count(chain.Key)))
        {
            var subject = alike.Count() == 1
                ? $"Chain {alike.First()} is stuck: it never moves"
                : $"Chains {List(alike)} are stuck: they never move";
            remarks.Doubt($"{subject} in {alike.Key}. {Unstick}");
        }
    }

    // Others' draws do not say what was sampled. Zeros and ones are what constraints fix, as in a Cholesky factor.
    private void AddConstants()
    {
        if (summaries.All(summary => summary.StandardDeviation == 0))
        {
            remarks.Doubt("Every chain is stuck: no variable ever moves. Check the sampler's start and its step size.");
            return;
        }

        const string Meaning = "a constant has no ESS or R-hat. If it was to be sampled, the sampling failed: "
            + "check its start and its step size.";
        if (Names(summary => summary is { StandardDeviation: 0, Mean: not (0 or 1) }) is { } constants)
        {
            remarks.Warn($"Every draw of {constants} is the same; {Meaning}");
        }

        if (Names(summary => summary is { StandardDeviation: 0, Mean: 0 or 1 }) is { } fixedValues)
        {
            remarks.Note($"Every draw of {fixedValues} is 0, or every draw 1; {Meaning}");
        }
    }

    private void AddHeavyTails()
    {
        if (Names(summary => summary.HeavyTail is not null) is { } heavy)
        {
            var shape = summaries.Max(summary => summary.HeavyTail)!.Value;
            remarks.Warn(
                $"The tails of {heavy} are so heavy (Pareto k up to {Fixed(shape, 2)}) that the mean, sd and MCSE "
                + "cannot be trusted, and may not exist. Use the median and the quantiles, or a lighter-tailed prior.");
        }
    }

    private void AddRhat()
    {
        var above = summaries.Where(summary => Moves(summary) && summary.Rhat > Agreement.LargestRhat).ToList();
        if (above.Count == 0)
        {
            return;
        }

        var finding = $"R-hat is above {Number(Agreement.LargestRhat)} for {List(above.Select(s => s.Variable))} "
            + $"(at most {Agreement.Text(above.Max(summary => summary.Rhat))})";
        if (Agreement.IsChance(summaries))
        {
            remarks.Note($"{finding}, which is no more than chance gives among {Count(summaries.Count)} variables.");
        }
        else
        {
            remarks.Doubt($"{finding}: the chains disagree. Run them longer, with more warm-up.");
        }
    }
}
