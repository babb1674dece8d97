using Poise.Persistence;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>An observed term, and data simulated for it at evenly spaced draws.</summary>
/// <param name="Name">The term's.</param>
/// <param name="Observed">Its values, or an even selection of them.</param>
/// <param name="Replicates">Each as long as those; they may hold values that are not finite.</param>
internal sealed record ReplicatedData(string Name, double[] Observed, IReadOnlyList<double[]> Replicates)
{
    /// <summary>Of each observed value; empty in a shard that Poise 1.1 stored.</summary>
    public ObservationKind[] Kinds { get; init; } = [];

    /// <summary>If its values stand for categories, their names in rising order.</summary>
    public IReadOnlyList<KeyValuePair<double, string>> Labels { get; init; } = [];

    /// <summary>Each term with the replicates of all the chains.</summary>
    public static List<ReplicatedData> Join(IEnumerable<IEnumerable<ReplicatedData>> chains) =>
    [
        .. chains.SelectMany(terms => terms).GroupBy(term => term.Name)
            .Select(parts => parts.First() with { Replicates = [.. parts.SelectMany(part => part.Replicates)] }),
    ];

    /// <summary>Returns the stored terms when loading, and these when saving.</summary>
    public static List<ReplicatedData> Sync(Archive archive, IReadOnlyList<ReplicatedData> terms)
    {
        List<T> SyncEach<T>(IReadOnlyList<T> items, T blank, Func<T, T> sync) =>
            Enumerable.Range(0, archive.Value(items.Count))
                .Select(i => sync(archive.IsLoading ? blank : items[i])).ToList();

        string Text(string text) => new(archive.Array(text.ToCharArray()));
        KeyValuePair<double, string> Label(KeyValuePair<double, string> own) =>
            new(archive.Value(own.Key), Text(own.Value));
        return SyncEach(terms, new("", [], []), term =>
            new(Text(term.Name), archive.Array(term.Observed), SyncEach(term.Replicates, [], archive.Array))
            {
                Kinds = archive.Version > 2 ? archive.Array(term.Kinds) : [],
                Labels = archive.Version > 2 ? SyncEach(term.Labels, new(0, ""), Label) : [],
            });
    }
}
