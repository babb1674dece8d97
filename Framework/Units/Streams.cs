using Poise.Randomness;

namespace Poise.Units;

/// <summary>The independent random streams that one seed gives rise to.</summary>
internal sealed class Streams(long seed)
{
    private readonly Xoshiro _root = Xoshiro.FromSeed((ulong)seed);

    public Xoshiro Pilot => _root.Child(1);

    /// <summary>Drives the search for the bulk.</summary>
    public Xoshiro Survey => _root.Child(0);

    /// <summary>Draws the start of a chain or replication.</summary>
    public RandomSource Start(int unit) => new(_root.Child(2).Child(unit));

    /// <summary>Drives a chain, or the warm-up of a replication.</summary>
    public Xoshiro Chain(int unit) => _root.Child(3).Child(unit);

    /// <summary>Drives all the scales of a replication.</summary>
    public Xoshiro Replication(int unit) => _root.Child(4).Child(unit);
}
