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

    private const string MixIntegers =
        "Use \"tempering\", or put integers that depend on each other in one of the \"blocks\", to move together.";

    // Chains that mix at all do not stay this far apart.
    private const double RhatOfModes = 1.3;

    private string Unstick => Advice(draws.Length < LongStay
        ? "Run the chains longer."
        : "Check that the log density is finite and continuous around the start; "
            + "then leave \"scale\" unset or lower it, and lengthen \"warmup\".");

    private bool AreApart =>
        draws is { Length: >= LongStay, Chains: > 1 } && summaries.Any(s => Moves(s) && s.Rhat > RhatOfModes);

    /// <param name="areRolesKnown">Whether it is known which variables were sampled, as it is for a run.</param>
    public void AddAll(bool areRolesKnown)
    {
        // A derived value that stands still does so because of a real parameter, if one does, and else of an integer.
        var areRealsMoving = !summaries.Any(summary => summary is { Role: Role.Real, StuckChains: not null });
        var hasIntegers = summaries.Any(summary => summary.Role == Role.Integer);
        var stuck = summaries.Where(summary => summary.StuckChains is not null).ToLookup(summary =>
            summary.Role == Role.Integer || (summary.Role == Role.Other && hasIntegers && areRealsMoving));
        AddStuckChains([.. stuck[false]]);
        AddStuckIntegers([.. stuck[true]]);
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
        AddStalledTail();
        AddRhat();
        var needed = Agreement.SmallestEssPerChain * draws.Chains;
        if (Names(s => (Moves(s) || draws.Length == 1) && (!(s.EssBulk >= needed) || s.EssTail < needed)) is { } few)
        {
            remarks.Doubt(
                $"The bulk or tail ESS is below {needed} for {few}, too few to trust the estimates or R-hat. "
                + Advice("Run the chains longer."));
        }
    }

    private static bool Moves(VariableSummary summary) => summary is { StandardDeviation: > 0, StuckChains: null };

    private string Advice(string usual) =>
        remarks.Cause is { } cause ? $"The likely cause is {cause}: see the warning about that." : usual;

    private string? Names(Func<VariableSummary, bool> applies) =>
        summaries.Any(applies) ? List(summaries.Where(applies).Select(summary => summary.Variable)) : null;

    private void AddStuckIntegers(List<VariableSummary> stuck)
    {
        var advice = draws.Length < LongStay ? "Run the chains longer." : MixIntegers;
        if (stuck.Count > 0)
        {
            remarks.Doubt(
                $"The chains hold different values of {List(stuck.Select(summary => summary.Variable))}, "
                + $"and some never leave theirs. {advice}");
        }
        else if (draws.Length > 1 && summaries.All(s => s is { Role: not Role.Real, StandardDeviation: 0 })
            && summaries.Any(summary => summary.Role == Role.Integer))
        {
            remarks.Warn(
                "Every draw is the same point. It may have nearly all the mass, or the chains may be unable to leave "
                + $"it. {advice}");
        }
    }

    private void AddStuckChains(List<VariableSummary> variables)
    {
        if (variables.FindAll(summary => summary.StuckChains!.Length == draws.Chains) is [_, ..] everywhere)
        {
            var frozen = List(everywhere.Select(summary => summary.Variable));
            remarks.Doubt($"Every chain is stuck: it never moves in {frozen}, so the sampling failed. {Unstick}");
        }

        var stuck = variables.Where(summary => summary.StuckChains?.Length < draws.Chains)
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

    private void AddStalledTail()
    {
        var worst = summaries.Where(summary => Moves(summary) && summary.StalledTail is not null)
            .MaxBy(summary => summary.StalledTail!.Inside);
        if (worst is { StalledTail: var (isUpper, edge, inside, outside) })
        {
            remarks.Doubt(
                $"The chains stall where {worst.Variable} is {(isUpper ? "above" : "below")} {Number(edge, 3)}: "
                + $"{Fixed(100 * inside, 0)}% of the steps from there do not move, against {Fixed(100 * outside, 1)}% "
                + "elsewhere. They may be missing the far end of that tail, on which its mean and sd rest. "
                + Advice("Run longer, with smaller steps: raise \"targetRate\", for NUTS to 0.99."));
            remarks.Cause ??= "a tail in which the chains stall";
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
            var further = above.Exists(summary => summary.Role == Role.Integer) ? $" {MixIntegers}"
                : AreApart ? " If they stay as far apart, they are in separate modes: use \"tempering\"."
                : "";
            remarks.Doubt($"{finding}: the chains disagree. {Advice($"Run them longer, with more warm-up.{further}")}");
        }
    }
}
