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

    public void Join(Pack other)
    {
        if (Region != other.Region)
        {
            Region._parent = other.Region;
        }
    }
}
