using Poise.Modeling.Compiler.Steps;
using Poise.Modeling.Graphs;
using Poise.Modeling.Numerics;

namespace Poise.Modeling.Compiler;

/// <summary>Turns packs into steps.</summary>
internal sealed class Emitter(Graph graph, double[] weights, Layout layout)
{
    /// <summary>Gathering for a cheap operation pays from this many lanes.</summary>
    private const int FewestGathered = 32;

    private readonly List<Step> _steps = [];
    private readonly List<Tape.Entry> _tape = [];
    private readonly List<ScalarTerms.Term> _terms = [];

    // A tile takes its slots from those that the last tile took, in the same places for the same purposes.
    private readonly Dictionary<(Pack Pack, int Purpose), int> _scratch = [];
    private int _scratchEnd;

    public Step[] Whole(IEnumerable<Pack> packs)
    {
        foreach (var pack in packs)
        {
            if (pack.IsLanes && !IsBetterOneByOne(pack))
            {
                EmitLanes(pack, ..);
            }
            else
            {
                Array.ForEach(pack.Nodes, EmitScalar);
            }
        }

        if (_terms.Count > 0)
        {
            Add(new ScalarTerms([.. _terms]));
        }

        return TakeSteps();
    }

    public IEnumerable<Routine.Tile> Tiles(IReadOnlyList<Pack> region)
    {
        var firstSlot = layout.SlotCount;
        var lanes = region[0].Nodes.Length;
        for (var start = 0; start < lanes; start += Tiling.TileLanes)
        {
            foreach (var pack in region)
            {
                EmitLanes(pack, start..Math.Min(start + Tiling.TileLanes, lanes));
            }

            yield return new(TakeSteps(), firstSlot, _scratchEnd - firstSlot);
        }
    }

    private bool IsBetterOneByOne(Pack pack)
    {
        var isCheap = pack.Op is Op.Add or Op.Multiply or Op.MultiplyAdd && !pack.IsLinear;
        var needsGather = false;
        for (var i = 0; isCheap && pack.Nodes.Length < FewestGathered && i < graph[pack.Nodes[0]].Arity; i++)
        {
            needsGather |= !AreConstant(pack.Nodes, i) && LayoutOf(Sources(pack.Nodes, i)) is null;
        }

        return needsGather;
    }

    private void EmitScalar(int node)
    {
        ref readonly var operation = ref graph[node];
        switch (operation.Op)
        {
            case Op.Input or Op.Element:
                break;
            case Op.Bundle:
                var sources = Array.ConvertAll(graph.Members(node).ToArray(), layout.SlotOf);
                layout.Place(node, layout.ReserveLanes(sources.Length));
                Add(new Gather(layout.SlotOf(node), sources));
                break;
            case Op.Cholesky:
                var length = graph.Members(operation.A).Length;
                layout.Place(node, layout.ReserveLanes(length + Lanes.Width));
                Add(RunGather.For(layout.SlotOf(node), [.. Enumerable.Range(layout.SlotOf(operation.A), length)]));
                Add(new Factorization(layout.SlotOf(node), length));
                break;
            default:
                var a = layout.SlotOf(operation.A);
                var b = operation.Arity > 1 ? layout.SlotOf(operation.B) : 0;
                var c = operation.Arity > 2 ? layout.SlotOf(operation.C) : 0;
                layout.Place(node, layout.Reserve());
                _tape.Add(new(operation.Op, layout.SlotOf(node), a, b, c));
                break;
        }

        if (weights[node] != 0)
        {
            _terms.Add(new(layout.SlotOf(node), weights[node]));
        }
    }

    private void EmitLanes(Pack pack, Range lanes)
    {
        var nodes = pack.Nodes.AsSpan(lanes);
        var result = Reserve(pack, purpose: -1, nodes.Length);
        var hasTerms = false;
        for (var lane = 0; lane < nodes.Length; lane++)
        {
            layout.Place(nodes[lane], result + lane);
            hasTerms |= weights[nodes[lane]] != 0;
        }

        if (pack.IsLinear || pack.Op == Op.RowProduct)
        {
            Add(pack.IsLinear ? ChainOf(pack, lanes, result) : ProductOf(pack, nodes, result));
        }
        else
        {
            var make = Kernels.For(pack.Op)!;
            Add(make(result, nodes.Length, Read(pack, nodes, 0), Read(pack, nodes, 1), Read(pack, nodes, 2)));
        }

        if (hasTerms)
        {
            var constants = layout.AddConstants(nodes.Length, out var offset);
            for (var lane = 0; lane < nodes.Length; lane++)
            {
                constants[lane] = weights[nodes[lane]];
            }

            Add(new LaneTerms(result, nodes.Length, offset));
        }
    }

    private Product ProductOf(Pack pack, ReadOnlySpan<int> nodes, int result)
    {
        var matrix = graph.MatrixOf(nodes[0]);
        int[] rows = [.. nodes], factors = [.. Enumerable.Range(layout.SlotOf(graph[nodes[0]].A), matrix.Columns)];
        var offset = layout.AddMatrix(rows.Length, factors.Length, (i, j) => matrix[graph[rows[i]].C][j]);
        var spare = Reserve(pack, purpose: 0, factors.Length * Lanes.Width);
        return new(result, rows.Length, new(Operand.Layout.Shared, Layout.Zero), offset, factors, spare);
    }

    private Product ChainOf(Pack last, Range lanes, int result)
    {
        List<Pack> chain = [last];
        while (chain[^1].Inner is { } inner)
        {
            chain.Add(inner);
        }

        chain.Reverse();
        var (first, rows) = lanes.GetOffsetAndLength(last.Nodes.Length);
        var start = Read(last, chain[0].Nodes.AsSpan(lanes), position: 2);
        var offset = layout.AddMatrix(rows, chain.Count, (i, j) => graph[graph[chain[j].Nodes[first + i]].A].Number);
        int[] factors = [.. chain.Select(pack => layout.SlotOf(graph[pack.Nodes[0]].B))];
        return new(result, rows, start, offset, factors, Reserve(last, purpose: 0, factors.Length * Lanes.Width));
    }

    private Operand Read(Pack pack, ReadOnlySpan<int> nodes, int position)
    {
        if (position >= graph[nodes[0]].Arity)
        {
            return default;
        }

        if (AreConstant(nodes, position))
        {
            var constants = layout.AddConstants(nodes.Length, out var offset);
            for (var lane = 0; lane < nodes.Length; lane++)
            {
                constants[lane] = graph[graph[nodes[lane]][position]].Number;
            }

            return new(Operand.Layout.Constants, offset);
        }

        var sources = Sources(nodes, position);
        if (LayoutOf(sources) is { } kind)
        {
            return new(kind, sources[0]);
        }

        var gathered = Reserve(pack, position, (pack.IsTiled ? Tiling.TileLanes : nodes.Length) + Lanes.Width);
        Add(RunGather.For(gathered, sources));
        return new(Operand.Layout.Slots, gathered);
    }

    private static Operand.Layout? LayoutOf(int[] sources)
    {
        bool isShared = true, isSideBySide = true;
        for (var lane = 1; lane < sources.Length; lane++)
        {
            isShared &= sources[lane] == sources[0];
            isSideBySide &= sources[lane] == sources[0] + lane;
        }

        if (isSideBySide)
        {
            return Operand.Layout.Slots;
        }

        return isShared ? Operand.Layout.Shared : null;
    }

    private bool AreConstant(ReadOnlySpan<int> nodes, int position)
    {
        foreach (var node in nodes)
        {
            if (graph[graph[node][position]].Op != Op.Constant)
            {
                return false;
            }
        }

        return true;
    }

    private int[] Sources(ReadOnlySpan<int> nodes, int position)
    {
        var sources = new int[nodes.Length];
        for (var lane = 0; lane < nodes.Length; lane++)
        {
            sources[lane] = layout.SlotOf(graph[nodes[lane]][position]);
        }

        return sources;
    }

    private int Reserve(Pack pack, int purpose, int count)
    {
        if (!pack.IsTiled)
        {
            return layout.ReserveLanes(count);
        }

        if (!_scratch.TryGetValue((pack, purpose), out var first))
        {
            _scratch[(pack, purpose)] = first = layout.ReserveLanes(count);
            _scratchEnd = layout.SlotCount;
        }

        return first;
    }

    private void Add(Step step)
    {
        FlushTape();
        _steps.Add(step);
    }

    private void FlushTape()
    {
        if (_tape.Count > 0)
        {
            _steps.AddRange(Recurrence.Split([.. _tape]));
            _tape.Clear();
        }
    }

    private Step[] TakeSteps()
    {
        FlushTape();
        Step[] steps = [.. _steps];
        _steps.Clear();
        return steps;
    }
}
