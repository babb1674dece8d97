namespace Poise.Plugins.Scripts.Compiling;

/// <summary>Finds the name that was meant, whatever its letter case and underscores.</summary>
internal static class Spelling
{
    private const int ShortestWithSlip = 4;

    /// <summary>One that is the same, or else one letter or one swap of two away; null if there is none.</summary>
    public static string? Nearest(string given, IEnumerable<string> names)
    {
        var typed = Plain(given);
        var all = names.Distinct().ToList();
        return all.Find(name => Plain(name) == typed)
            ?? all.Find(
                name =>
                    typed.Length >= ShortestWithSlip && Shortenings(Plain(name)).Intersect(Shortenings(typed)).Any());
    }

    // Stan writes inv_logit for InverseLogit.
    private static string Plain(string name) => name.Replace("inv_", "inverse", StringComparison.Ordinal)
        .Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();

    private static IEnumerable<string> Shortenings(string name) => [name, .. name.Select((_, i) => name.Remove(i, 1))];
}
