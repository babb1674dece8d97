namespace Poise.Modeling.Graphs;

/// <summary>
/// Finds a node by its content, among those that were made or found lately. A table of all nodes would miss the cache
/// for every row of large data, and what rows share is found often enough never to be forgotten.
/// </summary>
internal sealed class RecentNodes
{
    private const int FirstPlaces = 1 << 10;
    private const int MostPlaces = 1 << 17;

    private Entry[] _young = new Entry[FirstPlaces];
    private Entry[]? _old;
    private int _count;

    /// <summary>The number of the same node; or, if there is none, <paramref name="next"/>, which is noted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(Node node, Node[] nodes, int next)
    {
        var hash = node.Hash();
        ref var place = ref PlaceOf(_young, node, hash, nodes);
        if (place.Node != 0)
        {
            return place.Node;
        }

        var earlier = _old is null ? 0 : PlaceOf(_old, node, hash, nodes).Node;
        var found = earlier == 0 ? next : earlier;
        place = new(hash, found);
        if (2 * ++_count > _young.Length)
        {
            MakeRoom();
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Entry PlaceOf(Entry[] table, Node node, int hash, Node[] nodes)
    {
        for (var place = hash; ; place++)
        {
            ref var entry = ref table[place & (table.Length - 1)];
            if (entry.Node == 0 || (entry.Hash == hash && nodes[entry.Node].IsSame(node)))
            {
                return ref entry;
            }
        }
    }

    private void MakeRoom()
    {
        if (_young.Length == MostPlaces)
        {
            (_old, _young, _count) = (_young, _old ?? new Entry[MostPlaces], 0);
            Array.Clear(_young);
            return;
        }

        var larger = new Entry[2 * _young.Length];
        foreach (var entry in _young)
        {
            var place = entry.Hash & (larger.Length - 1);
            while (larger[place].Node != 0)
            {
                place = (place + 1) & (larger.Length - 1);
            }

            larger[place] = entry;
        }

        _young = larger;
    }

    private readonly record struct Entry(int Hash, int Node);
}
