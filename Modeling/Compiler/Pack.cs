using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>Nodes of one stage that run together: as the lanes of one operation, or else one by one.</summary>
internal sealed class Pack(int[] nodes, Op op, bool isLanes)
{
    private Pack? _parent;

    public int[] Nodes => nodes;

    public Op Op => op;

    public bool IsLanes => isLanes;

    /// <summary>Whether it runs a tile at a time, in memory that the next tile reuses.</summary>
    public bool IsTiled { get; set; }

    /// <summary>Whether each lane adds a datum times one shared coefficient to something.</summary>
    public bool IsLinear { get; set; }

    /// <summary>The linear pack that this one adds to, and computes as part of its own work.</summary>
    public Pack? Inner { get; set; }

    /// <summary>Whether it is another's <see cref="Inner"/>.</summary>
    public bool IsAbsorbed { get; set; }

    /// <summary>The pack that stands for all those that are tiled together with this one.</summary>
    public Pack Region
    {
        get
        {
            var root = this;
            while (root._parent is not null)
            {
                root._parent = root._parent._parent ?? root._parent;
                root = root._parent;
            }

            return root;
        }
    }

    /// <summary>Whether this is, lane for lane, one of another pack's operands.</summary>
    public bool Feeds(Graph graph, Pack user, int position)
    {
        var isAligned = user.Nodes.Length == nodes.Length;
        for (var lane = 0; isAligned && lane < nodes.Length; lane++)
        {
            isAligned = graph[user.Nodes[lane]][position] == nodes[lane];
        }

        return isAligned;
    }

    public void Join(Pack other)
    {
        if (Region != other.Region)
        {
            Region._parent = other.Region;
        }
    }
}
