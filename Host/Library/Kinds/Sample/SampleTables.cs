using Poise.Hosting.Kinds.Common;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The tables of draws and of the chains that made them.</summary>
internal static class SampleTables
{
    public static Table Summary(DrawsResult result) => Table.Of(
        "summary",
        "Summary",
        result.Summary.Variables,
        ("variable", v => v.Variable),
        ("mean", v => v.Mean),
        ("sd", v => v.StandardDeviation),
        ("q5", v => v.Quantile5),
        ("median", v => v.Median),
        ("q95", v => v.Quantile95),
        ("mcse_mean", v => v.McseMean),
        ("rhat", v => v.Rhat),
        ("ess_bulk", v => v.EssBulk),
        ("ess_tail", v => v.EssTail));

    public static Table Chains(SampleResult result) => Table.Of(
        "chains",
        "Chains",
        result.Chains.Numbered(),
        ("chain", c => c.Index + 1),
        ("scale", c => c.Item.Scale),
        ("acceptance_rate", c => c.Item.AcceptanceRate),
        ("path_length", c => c.Item.PathLength),
        ("divergences", c => c.Item is { PathLength: null, Trees: null } ? null : c.Item.Divergences),
        ("invalid_proposals", c => c.Item.InvalidProposals));

    public static Table Trees(SampleResult result) => Table.Of(
        "trees",
        "Trees",
        result.Chains.Select(chain => chain.Trees!).Numbered(),
        ("chain", c => c.Index + 1),
        ("mean_steps", c => c.Item.MeanSteps),
        ("saturated", c => c.Item.Saturated),
        ("e_bfmi", c => c.Item.Bfmi));

    public static Table Cost(FactoryCost cost) =>
        Table.Of("cost", "Cost per step", [cost], FactoryCosts.Columns<FactoryCost>(row => row)) with
        { Brief = [CostByRow(cost)] };

    private static Table CostByRow(FactoryCost cost) => Table.Of<(string Name, CountSummary Counts)>(
        "cost",
        "Cost per step",
        [("rounds", cost.Rounds), ("flips", cost.Flips)],
        ("per_step", row => row.Name),
        ("mean", row => row.Counts.Mean),
        ("q99", row => row.Counts.Percentile99),
        ("max", row => row.Counts.Maximum)) with
    { Footnote = $"The ESS per flip is {Wording.Number(cost.EssPerFlip, 4)}." };
}
