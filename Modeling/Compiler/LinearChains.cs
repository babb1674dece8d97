using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>
/// Finds a linear predictor that was written term by term, as packs that each add a column of data times a coefficient
/// to the one before. The last of them then computes it as one matrix product.
/// </summary>
internal static class LinearChains
{
    public static void Mark(Graph graph, List<Pack> packs, Demand demand)
    {
        var linear = packs.Where(pack => IsLinear(graph, pack)).ToDictionary(pack => pack.Nodes[0]);
        foreach (var pack in linear.Values)
        {
            pack.IsLinear = true;
            if (linear.TryGetValue(graph[pack.Nodes[0]].C, out var inner)
                && inner.Feeds(graph, pack, position: 2)
                && Array.TrueForAll(inner.Nodes, demand.IsUsedOnce))
            {
                (pack.Inner, inner.IsAbsorbed) = (inner, true);
            }
        }
    }

    private static bool IsLinear(Graph graph, Pack pack)
    {
        var isLinear = pack.IsLanes && pack.Op == Op.MultiplyAdd;
        for (var lane = 0; isLinear && lane < pack.Nodes.Length; lane++)
        {
            ref readonly var node = ref graph[pack.Nodes[lane]];
            var hasDatum = graph[node.A].Op == Op.Constant && double.IsFinite(graph[node.A].Number);
            isLinear = hasDatum && node.B == graph[pack.Nodes[0]].B;
        }

        return isLinear;
    }
}
