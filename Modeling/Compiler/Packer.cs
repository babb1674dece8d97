using System.Runtime.InteropServices;
using Poise.Modeling.Compiler.Steps;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>
/// Finds the vectors in a scalar graph, from the last stage to the first. A pack asks for each of its operands in the
/// order of its own lanes, so that it can read them side by side. What nobody asked for is grouped by its shape.
/// </summary>
internal sealed class Packer
{
    private readonly Graph _graph;
    private readonly Stages _stages;
    private readonly List<Pack> _packs = [];
    private readonly Dictionary<int, List<List<int>>> _requests = [];
    private readonly bool[] _isAskedFor;
    private readonly bool[] _isPacked;
    private readonly List<int> _scalars = [];

    private Packer(Graph graph, bool[] isNeeded)
    {
        _graph = graph;
        _stages = new(graph, isNeeded);
        _isAskedFor = new bool[isNeeded.Length];
        _isPacked = new bool[isNeeded.Length];
    }

    /// <summary>The packs, in an order in which they can run.</summary>
    public static List<Pack> Packs(Graph graph, bool[] isNeeded)
    {
        var packer = new Packer(graph, isNeeded);
        for (var stage = packer._stages.Count - 1; stage > 0; stage--)
        {
            packer.PackStage(stage);
        }

        packer.FlushScalars();
        packer._packs.Reverse();
        return packer._packs;
    }

    private void PackStage(int stage)
    {
        if (_requests.Remove(stage, out var requests))
        {
            foreach (var request in requests)
            {
                PackAlike(CollectionsMarshal.AsSpan(request), byShape: false);
            }
        }

        var nodes = _stages[stage];
        PackAlike(nodes, byShape: true);
        PackAlike(nodes, byShape: false);
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            if (!_isPacked[nodes[i]])
            {
                _scalars.Add(nodes[i]);
            }
        }
    }

    private void PackAlike(ReadOnlySpan<int> nodes, bool byShape)
    {
        Dictionary<long, List<int>>? groups = null;
        foreach (var node in nodes)
        {
            var isProduct = _graph[node].Op == Op.RowProduct;
            if (!_isPacked[node] && (isProduct || nodes.Length >= Lanes.Width))
            {
                groups ??= [];
                (CollectionsMarshal.GetValueRefOrAddDefault(groups, Kind(node, byShape), out _) ??= []).Add(node);
            }
        }

        foreach (var group in groups?.Values ?? Enumerable.Empty<List<int>>())
        {
            var op = _graph[group[0]].Op;
            if (op == Op.RowProduct || (group.Count >= Lanes.Width && LaneOperations.For(op) is not null))
            {
                Add(new([.. group], op, isLanes: true));
            }
        }
    }

    private long Kind(int node, bool byShape)
    {
        ref readonly var operation = ref _graph[node];
        if (operation.Op == Op.RowProduct)
        {
            return ~(((long)operation.A << 32) | (uint)operation.B);
        }

        var kind = (long)operation.Op << 32;
        for (var position = 0; byShape && position < operation.Arity; position++)
        {
            kind |= (long)_graph[operation[position]].Op << (8 * position);
        }

        return kind;
    }

    private void Add(Pack pack)
    {
        FlushScalars();
        _packs.Add(pack);
        foreach (var node in pack.Nodes)
        {
            _isPacked[node] = true;
        }

        for (var position = 0; position < _graph[pack.Nodes[0]].Arity; position++)
        {
            Ask(pack, position);
        }
    }

    private void Ask(Pack pack, int position)
    {
        var byStage = new Dictionary<int, List<int>>();
        foreach (var node in pack.Nodes)
        {
            var operand = _graph[node][position];
            if (!_isAskedFor[operand] && _graph[operand].Op != Op.Constant)
            {
                _isAskedFor[operand] = true;
                (CollectionsMarshal.GetValueRefOrAddDefault(byStage, _stages.Of(operand), out _) ??= []).Add(operand);
            }
        }

        foreach (var (stage, request) in byStage)
        {
            if (request.Count >= Lanes.Width)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(_requests, stage, out _) ??= []).Add(request);
            }
        }
    }

    private void FlushScalars()
    {
        if (_scalars.Count > 0)
        {
            _scalars.Reverse();
            _packs.Add(new([.. _scalars], default, isLanes: false));
            _scalars.Clear();
        }
    }
}
