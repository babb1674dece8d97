using Poise.Spaces;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>A variable's bounds as JSON can hold them: null for none.</summary>
internal sealed record StoredBounds(int Variable, double? Lower, double? Upper)
{
    public static StoredBounds Of((int Index, Bounds Bounds) entry) =>
        new(entry.Index, Finite(entry.Bounds.Lower), Finite(entry.Bounds.Upper));

    /// <summary>Every sampled variable of a sample, with its bounds.</summary>
    public static IEnumerable<(int Index, Bounds Bounds)> OfSampled(SampleOutline outline)
    {
        var stored = outline.Bounds.ToDictionary(bounds => bounds.Variable);
        Bounds BoundsOf(int index) => stored.TryGetValue(index, out var own)
            ? new(own.Lower ?? double.NegativeInfinity, own.Upper ?? double.PositiveInfinity)
            : new(double.NegativeInfinity, double.PositiveInfinity);

        return Enumerable.Range(0, outline.Parameters).Except(outline.Redundant).Select(i => (i, BoundsOf(i)));
    }

    private static double? Finite(double bound) => double.IsFinite(bound) ? bound : null;
}
