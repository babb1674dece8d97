using Poise.Modeling.Compiler.Steps;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>What the nodes of a pack have in common, and their operands at one position.</summary>
internal sealed class Operands(Graph graph, Demand demand, Layout layout)
{
    /// <summary>Null where the slots must be gathered.</summary>
    public static Operand.Layout? LayoutOf(int[] slots)
    {
        bool isShared = true, isSideBySide = true;
        for (var lane = 1; lane < slots.Length; lane++)
        {
            isShared &= slots[lane] == slots[0];
            isSideBySide &= slots[lane] == slots[0] + lane;
        }

        if (isSideBySide)
        {
            return Operand.Layout.Slots;
        }

        return isShared ? Operand.Layout.Shared : null;
    }

    public int[] Slots(ReadOnlySpan<int> nodes, int position)
    {
        var slots = new int[nodes.Length];
        for (var lane = 0; lane < nodes.Length; lane++)
        {
            slots[lane] = layout.SlotOf(graph[nodes[lane]][position]);
        }

        return slots;
    }

    public bool AreScattered(ReadOnlySpan<int> nodes, int position) =>
        !AreConstant(nodes, position) && LayoutOf(Slots(nodes, position)) is null;

    public bool AreConstant(ReadOnlySpan<int> nodes, int position) =>
        All(nodes, node => graph[graph[node][position]].Op == Op.Constant);

    public bool AreUsedOnce(ReadOnlySpan<int> nodes, int position) =>
        All(nodes, node => demand.IsUsedOnce(graph[node][position]));

    /// <summary>Whether the nodes themselves matter only by their sum, times one weight.</summary>
    public bool AreEqualTerms(ReadOnlySpan<int> nodes)
    {
        var weight = demand.Weights[nodes[0]];
        return All(nodes, node => demand.IsOnlyTerm(node) && demand.Weights[node] == weight);
    }

    private static bool All(ReadOnlySpan<int> nodes, Func<int, bool> holds)
    {
        foreach (var node in nodes)
        {
            if (!holds(node))
            {
                return false;
            }
        }

        return true;
    }
}
