using System.Runtime.InteropServices;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>
/// Finds the normal observations that share a mean m and a scale 1/c. Their mean ȳ and sum of squares S are sufficient:
/// Σ w·((y − m)·c)² = W·((ȳ − m)·c)² + S·c². So a gradient's cost grows with the distinct means, not with the rows.
/// </summary>
internal static class Pooling
{
    /// <summary>Gives a demand two terms in place of each such group.</summary>
    public static void Apply(Graph graph, Demand demand)
    {
        Dictionary<long, Group> groups = [];
        for (var node = 1; node < demand.Weights.Length; node++)
        {
            if (IsObservation(graph, demand, node))
            {
                ref readonly var score = ref graph[node];
                ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, Key(score), out _);
                (group ??= new()).Add(node, graph[score.A].Number, demand.Weights[node]);
            }
        }

        List<Group> pooled = [.. groups.Values.Where(group => group.Nodes.Count > 1 && double.IsFinite(group.Squares))];
        var room = Group.MostNewNodes * pooled.Count;
        if (pooled.Count == 0 || graph.Count + room > Graph.MostNodes)
        {
            return;
        }

        demand.Reserve(graph.Count + room);
        Dictionary<int, int> precisions = [];
        foreach (var group in pooled)
        {
            var score = graph[group.Nodes[0]];
            group.Nodes.ForEach(demand.RemoveTerm);
            var mean = graph.Derive(Node.Of(group.Mean));
            demand.AddTerm(graph.Derive(new(Op.SquaredScore, mean, score.B, score.C)), group.Weight);
            if (group.Squares != 0)
            {
                if (!precisions.TryGetValue(score.C, out var precision))
                {
                    precisions[score.C] = precision = graph.Derive(new(Op.Square, score.C));
                }

                demand.AddTerm(precision, group.Squares);
            }
        }
    }

    // A mean that only this node reads is shared with no other.
    private static bool IsObservation(Graph graph, Demand demand, int node) =>
        graph[node].Op == Op.SquaredScore && demand.Weights[node] < 0 && demand.IsOnlyTerm(node)
        && graph[graph[node].A].Op == Op.Constant
        && (graph[graph[node].B].Op == Op.Constant || !demand.IsUsedOnce(graph[node].B));

    // The product spreads the keys, whose hash would otherwise be B xor C.
    private static long Key(in Node score) => (((long)score.B << 32) | (uint)score.C) * 0x2545F4914F6CDD1D;

    /// <summary>Weighted moments by Welford's update. Like the weights, the sum of squares is negative.</summary>
    private sealed class Group
    {
        public const int MostNewNodes = 3;

        public List<int> Nodes { get; } = [];

        public double Weight { get; private set; }

        public double Mean { get; private set; }

        public double Squares { get; private set; }

        public void Add(int node, double value, double weight)
        {
            Nodes.Add(node);
            var (deviation, share) = (value - Mean, weight / (Weight + weight));
            Squares += Weight * share * deviation * deviation;
            Mean += share * deviation;
            Weight += weight;
        }
    }
}
