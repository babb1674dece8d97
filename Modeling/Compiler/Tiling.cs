using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>
/// Finds the long packs whose lanes lead, each on its own, to terms. A term's adjoint is known beforehand, so those run
/// forwards and backwards a tile at a time, in the cache, and the data are read from memory once.
/// </summary>
internal static class Tiling
{
    public const int TileLanes = 512;

    private const int FewestLanes = 2 * TileLanes;

    public static void Mark(Graph graph, List<Pack> packs, int nodeCount, ReadOnlySpan<Real> outputs)
    {
        foreach (var pack in packs)
        {
            pack.IsTiled = pack.IsLanes && pack.Nodes.Length > FewestLanes && outputs.IsEmpty;
        }

        if (!packs.Exists(pack => pack.IsTiled))
        {
            return;
        }

        var owners = new Pack?[nodeCount];
        foreach (var pack in packs.Where(pack => pack.IsTiled))
        {
            Array.ForEach(pack.Nodes, node => owners[node] = pack);
        }

        var links = new List<(Pack User, Pack Source)>();
        for (var i = packs.Count - 1; i >= 0; i--)
        {
            var pack = packs[i];
            for (var position = 0; pack.IsTiled && position < graph[pack.Nodes[0]].Arity; position++)
            {
                if (owners[graph[pack.Nodes[0]][position]] is { } source && source.Feeds(graph, pack, position))
                {
                    links.Add((pack, source));
                    continue;
                }

                foreach (var node in pack.Nodes)
                {
                    owners[graph[node][position]]?.IsTiled = false;
                }
            }

            foreach (var node in pack.IsTiled ? [] : pack.Nodes)
            {
                foreach (var operand in graph.Operands(node))
                {
                    owners[operand]?.IsTiled = false;
                }
            }
        }

        foreach (var (user, source) in links.Where(link => link.Source.IsTiled))
        {
            source.Join(user);
        }
    }
}
