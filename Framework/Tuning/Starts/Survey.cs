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
    public int Stranded => Reached.Count(basin => basin.Draws.Count > 0 && !HasMass(basin));

    /// <summary>
    /// The basins in the order that chains take them. First comes one for each weighty region, so that R-hat sees them
    /// all. The rest follow as their origins do, like the starts of so many independent chains.
    /// </summary>
    public List<Basin> ForChains()
    {
        List<Basin> regions = Regions(), rest = [.. Reached.Where(HasMass)];
        regions.ForEach(region => rest.Remove(region));
        return [.. regions, .. rest];
    }

    /// <summary>The heaviest basin of each weighty region, by falling mass.</summary>
    public List<Basin> Regions()
    {
        List<Basin> kept = [.. Reached.Where(HasMass).OrderByDescending(basin => basin.LogMass)], regions = [];
        foreach (var basin in kept)
        {
            var least = kept[0].LogMass + Math.Log(Weighty) - ((basin.Doubt + kept[0].Doubt) / 2);
            if (basin.LogMass > least && regions.TrueForAll(basin.IsApartFrom))
            {
                regions.Add(basin);
            }
        }

        return regions;
    }

    // A scout's estimate is rough, so it rules out a higher basin only if most others agree.
    private bool HasMass(Basin basin)
    {
        var heavier = Reached.Where(other => basin.IsDwarfedBy(other, NoMass)).ToList();
        return 2 * heavier.Count <= Reached.Count
            && !heavier.Exists(other => other.Draws.Count == 0 || other.LogWeight > basin.LogWeight);
    }
}
