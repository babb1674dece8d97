using Poise.Tuning;
using Poise.Units;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Names what kept chains from the bulk: a gradient that is wrong, or a start that had no mass.</summary>
internal static class CauseWarnings
{
    private const int MostAdvised = 12;

    public static void Add(SampleOutline outline, IReadOnlyList<ChainRecord> records, Draws draws, Remarks remarks)
    {
        AddRestarts(records, remarks);
        var broken = records.SelectMany(chain => chain.Method.Blocks.Select(block => block.Tally).Append(chain.Tally))
            .Select(tally => tally.BrokenGradient).FirstOrDefault(place => place.Length > 0);
        if (records[0].Survey.GradientFault is { Length: > 0 } fault)
        {
            remarks.Warn(fault);
            remarks.Cause = "the gradient";
        }
        else if (broken is not null)
        {
            remarks.Doubt(
                $"The gradient is not finite where the density is, so the chains cannot go there; first at {broken} "
                + "Write that term in another way, or use \"proposal\": \"random-walk\".");
            remarks.Cause = "the gradient";
        }
        else if (outline.Costs != Costs.Coins)
        {
            AddStranded(outline, records, draws, remarks);
        }
    }

    private static void AddRestarts(IReadOnlyList<ChainRecord> records, Remarks remarks)
    {
        if (records[0].Survey.Stranded is > 0 and var scouts)
        {
            remarks.Note($"The search left out {Count(scouts, "start")} that led to no mass.");
        }

        var restarted = records.Numbered().Where(chain => chain.Item.Restarts > 0).Select(c => Count(c.Index + 1));
        if (restarted.Any())
        {
            remarks.Note($"Warm-up found these chains stranded or frozen, and started them again: {List(restarted)}.");
        }
    }

    private static void AddStranded(
        SampleOutline outline, IReadOnlyList<ChainRecord> records, Draws draws, Remarks remarks)
    {
        var chains = records.Numbered().OrderBy(chain => chain.Item.MeanLogWeight).ToList();
        var (lowest, best) = (chains[0], chains[^1]);
        var depth = best.Item.MeanLogWeight - lowest.Item.MeanLogWeight;
        if (!(depth > Rescue.Depth(outline.Parameters) + (2 * Narrowness(outline, draws, best.Index, lowest.Index))))
        {
            return;
        }

        // A few values say enough, and the search fills in the rest. A part of a simplex could not be given.
        bool IsElement(int i) => draws.Variables[i].EndsWith(']');
        var values = Enumerable.Range(0, outline.Parameters).Where(i => outline.Redundant.Count == 0 || !IsElement(i))
            .OrderBy(IsElement).Take(MostAdvised)
            .Select(i => $"{Json.Text(draws.Variables[i])}: {Number(draws[best.Index, draws.Length - 1][i], 10)}");
        remarks.Doubt(
            $"Chain {lowest.Index + 1} is stranded: its log density is {Count(Math.Round(depth))} below that of chain "
            + $"{best.Index + 1}, and it will not leave by running longer. Start all chains where that one is, with "
            + $"\"initial\": {{ {string.Join(", ", values)} }}.");
        remarks.Cause = "a stranded chain";
    }

    // How much less volume one chain fills than another, as a logarithm. Height that is bought so is no sign of mass.
    private static double Narrowness(SampleOutline outline, Draws draws, int chain, int other)
    {
        double Range(int of, int variable)
        {
            var values = Enumerable.Range(0, draws.Length).Select(i => draws[of, i][variable]);
            return values.Max() - values.Min();
        }

        var ratios = Enumerable.Range(0, outline.Parameters).Select(i => Range(other, i) / Range(chain, i));
        return Math.Max(0, ratios.Where(ratio => !double.IsNaN(ratio)).Sum(Math.Log));
    }
}
