using Poise.Numerics;

namespace Poise.Tuning.Starts;

/// <summary>What a <see cref="Search"/> found out about a target before any chain runs.</summary>
internal sealed record Survey
{
    // A basin is left out only if its mass is below the first share of another's, for all that is known. One that may
    // hold the second is sure of a chain.
    private const double NoMass = 0.001, Weighty = 0.01;

    public static Survey None { get; } = new();

    /// <summary>The tops that climbs reached, by falling mass.</summary>
    public IReadOnlyList<Mode> Modes { get; init; } = [];

    /// <summary>Where each independent origin led, and then any other modes.</summary>
    public IReadOnlyList<Basin> Reached { get; init; } = [];

    /// <summary>Where each of the user's starts led.</summary>
    public IReadOnlyList<Basin?> FromGiven { get; init; } = [];

    /// <summary>Each coordinate's size at the first origin.</summary>
    public Preconditioner? Sizes { get; init; }

    /// <summary>The variance of the log density over calls at one point; 0 for a function.</summary>
    public double NoiseVariance { get; init; }

    /// <summary>How many scouts ended where there is no mass.</summary>
    public int Stranded => Reached.Count(basin => basin.IsScouted && !HasMass(basin));

    /// <summary>
    /// The basins in the order that chains take them. First comes one for each weighty region, so that R-hat sees them
    /// all. The rest follow as their origins do, like the starts of so many independent chains.
    /// </summary>
    public List<Basin> ForChains()
    {
        List<Basin> regions = Regions(), rest = [.. Reached.Where(HasMass)], first = [];
        while (regions is [var heaviest, ..])
        {
            // Scouts may have ended far apart in one mode, so of theirs the one least like the others comes next.
            var next = first.Count == 0 || !heaviest.IsScouted
                ? heaviest
                : regions.MaxBy(region => first.Min(region.GapFrom))!;
            first.Add(next);
            regions.Remove(next);
            rest.Remove(next);
        }

        return [.. first, .. rest];
    }

    /// <summary>The heaviest basin of each weighty region, by falling mass.</summary>
    public List<Basin> Regions()
    {
        List<Basin> regions = [];
        foreach (var basin in Reached.Where(basin => MayHold(basin, Weighty)).OrderByDescending(basin => basin.LogMass))
        {
            if (regions.TrueForAll(basin.IsApartFrom))
            {
                regions.Add(basin);
            }
        }

        return regions;
    }

    private bool HasMass(Basin basin) => MayHold(basin, NoMass);

    private bool MayHold(Basin basin, double share) => !Reached.Any(other => basin.IsDwarfedBy(other, share));
}
