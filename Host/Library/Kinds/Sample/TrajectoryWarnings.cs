using Poise.Diagnostics;
using Poise.Hosting.Data;
using Poise.Units;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What divergences, saturated trees and sluggish energies say of a Hamiltonian sampler's draws.</summary>
internal static class TrajectoryWarnings
{
    // Stan's thresholds for the E-BFMI and for trees; divergences rarer than this leave the verdict, with a caveat.
    private const double LowestBfmi = 0.3, SaturatedShare = 0.01, DoubtfulShare = 0.0025;
    private const int FewestForBfmi = 100;

    private static readonly double[] HigherRates = [0.95, 0.99, 0.999];

    public static void Add(
        SampleOutline outline,
        KernelOutline kernel,
        IReadOnlyList<ChainRecord> records,
        Divergences where,
        Remarks remarks)
    {
        var steps = (double)outline.Iterations * records.Count;
        if (records.Sum(record => record.Tally.Divergences) is > 0 and var divergences)
        {
            var advice = Advice(outline, kernel, records, where);
            AddDivergences(divergences, steps, Where(outline, where), advice, remarks);
        }

        if (records.Sum(record => record.Tally.SaturatedTrees) is var saturated && saturated > SaturatedShare * steps)
        {
            remarks.Warn(
                $"{Count(saturated)} of {Count(steps)} trees were cut short by their depth limit. "
                + "That costs efficiency, "
                + "not correctness: raise proposal.maxDepth or \"warmup\", or look for parameters that the data cannot "
                + "tell apart.");
        }

        AddEnergies(records.Select(record => record.Tally.Energy), remarks);
    }

    /// <summary>For draws from a file. Returns the number of divergences.</summary>
    public static int Add(IReadOnlyList<Trajectories> chains, Remarks remarks)
    {
        var divergences = chains.Sum(chain => chain.Divergent.Count(flag => flag > 0));
        if (divergences > 0)
        {
            const string Advice = "sample again with smaller steps (\"targetRate\", or Stan's adapt_delta), "
                + "and if that fails, reparameterise the model.";
            AddDivergences(divergences, chains.Sum(chain => chain.Divergent.Length), where: "", Advice, remarks);
        }

        AddEnergies(chains.Select(chain => EnergyMoments.Of(chain.Energies)), remarks);
        return divergences;
    }

    private static void AddDivergences(long count, double steps, string where, string advice, Remarks remarks)
    {
        var isDoubt = count > DoubtfulShare * steps;
        Action<string> tell = isDoubt ? remarks.Doubt : remarks.Warn;
        var reason = remarks.Cause is { } cause
            ? $"The likely cause is {cause}."
            : $"The chains may be missing a region of high curvature, such as a funnel's neck: {advice}";
        tell($"{Count(count)} of {Count(steps)} trajectories diverged after warm-up{where}. {reason}");
        remarks.Cause ??= isDoubt ? "what makes trajectories diverge" : null;
    }

    private static void AddEnergies(IEnumerable<EnergyMoments> chains, Remarks remarks)
    {
        var lowest = LowestBfmi;
        foreach (var chain in chains.Where(chain => chain.Count >= FewestForBfmi))
        {
            lowest = double.MinNumber(lowest, chain.FractionOfMissingInformation);
        }

        if (lowest < LowestBfmi)
        {
            remarks.Doubt(
                $"The E-BFMI is as low as {Fixed(lowest, 2)}: the energy changes too slowly for the chains to reach "
                + "the tails. That is the mark of a funnel. Give a scale that can be near 0, or a heavy tail, a "
                + "tighter prior; in a plugin, write group effects as mu + tau * z with z standard normal.");
            remarks.Cause ??= "a funnel";
        }
    }

    private static string Where(SampleOutline outline, Divergences where)
    {
        var places = where.Suspects.Select(suspect =>
            $"{outline.Variables[suspect.Variable]} is {(suspect.Evidence < 0 ? "low" : "high")} (near "
            + $"{Number(suspect.Median, 3)})").ToList();
        return places.Count == 0 ? "" : $", mostly where {string.Join(" and ", places)}";
    }

    private static string Advice(
        SampleOutline outline, KernelOutline kernel, IReadOnlyList<ChainRecord> records, Divergences where)
    {
        var rate = records.Max(record => record.Tally.Accepted) / outline.Iterations;
        var higher = HigherRates.FirstOrDefault(candidate => 1 - candidate < (1 - rate) / 2, HigherRates[^1]);
        var smaller = kernel.Scale is Steering.Tuned or Steering.Envelope
            ? $"\"targetRate\": {Number(higher)}"
            : "a lower \"scale\"";
        var reshape = where.Suspects.Take(1).ToList() switch
        {
            [{ Evidence: < 0 } low] =>
                $"If {outline.Variables[low.Variable]} sets the spread of a group of parameters, keep it from 0 by its "
                + "prior, or in a plugin write each as mean + spread * z, with z standard normal. If its density ends "
                + "there, declare that bound.",
            [var high] => $"If that fails, give {outline.Variables[high.Variable]} a tighter prior, "
                + "or declare the bound at which its density ends.",
            _ => "If that fails, reparameterise the model, and declare any bound at which the density ends.",
        };
        return $"take smaller steps with {smaller}. {reshape}";
    }
}
