using Poise.Modeling.Compiler.Steps;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>Turns packs into steps.</summary>
internal sealed class Emitter(Graph graph, Demand demand, Layout layout)
{
    /// <summary>Gathering for a cheap operation pays from this many lanes.</summary>
    private const int FewestGathered = 32;

    private readonly Operands _operands = new(graph, demand, layout);
    private readonly List<Step> _steps = [];
    private readonly List<Tape.Entry> _tape = [];
    private readonly List<ScalarTerms.Term> _terms = [];

    // Of the sequence so far: the lanes of each result by its first slot, and the adjoints that need no clearing.
    private readonly Dictionary<int, int> _laneCounts = [];
    private readonly List<Sequence.Stretch> _uncleared = [];

    // A tile takes its slots from those that the last tile took, in the same places for the same purposes.
    private readonly Dictionary<(Pack Pack, int Purpose), int> _scratch = [];
    private int _scratchEnd;

    public Sequence Whole(IEnumerable<Pack> packs)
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

        return TakeSequence(0, layout.SlotCount);
    }

    public IEnumerable<Sequence> Tiles(IReadOnlyList<Pack> region)
    {
        var firstSlot = layout.SlotCount;
        var lanes = region[0].Nodes.Length;
        for (var start = 0; start < lanes; start += Tiling.TileLanes)
        {
            foreach (var pack in region)
            {
                EmitLanes(pack, start..Math.Min(start + Tiling.TileLanes, lanes));
            }

            yield return TakeSequence(firstSlot, _scratchEnd);
        }
    }

    private bool IsBetterOneByOne(Pack pack)
    {
        var isCheap = pack.Op is Op.Add or Op.Subtract or Op.Multiply or Op.MultiplyAdd && !pack.IsLinear;
        var needsGather = false;
        for (var i = 0; isCheap && pack.Nodes.Length < FewestGathered && i < graph[pack.Nodes[0]].Arity; i++)
        {
            needsGather |= _operands.AreScattered(pack.Nodes, i);
        }

        return needsGather;
    }

    private void EmitScalar(int node)
    {
        ref readonly var operation = ref graph[node];
        switch (operation.Op)
        {
            case Op.Input or Op.Element or Op.Bundle:
                break;
            case Op.Cholesky when graph.Members(operation.A).Length <= SmallCholesky.LongestTriangle:
                var matrix = MemberSlots(operation.A);
                layout.Place(node, layout.Reserve(matrix.Length));
                SmallCholesky.Write(matrix, layout.SlotOf(node), layout, _tape);
                break;
            case Op.Cholesky:
                var triangle = MemberSlots(operation.A);
                layout.Place(node, layout.ReserveLanes(triangle.Length + Lanes.Width));
                Add(RunGather.For(layout.SlotOf(node), triangle));
                Add(new Factorization(layout.SlotOf(node), triangle.Length));
                break;
            default:
                var a = layout.SlotOf(operation.A);
                var b = operation.Arity > 1 ? layout.SlotOf(operation.B) : 0;
                var c = operation.Arity > 2 ? layout.SlotOf(operation.C) : 0;
                layout.Place(node, layout.Reserve(Tape.Entry.SlotsOf(operation.Op)));
                _tape.Add(new(operation.Op, layout.SlotOf(node), a, b, c) { IsUsedOnce = demand.IsUsedOnce(node) });
                break;
        }

        if (demand.Weights[node] != 0)
        {
            _terms.Add(new(layout.SlotOf(node), demand.Weights[node]));
        }
    }

    private void EmitLanes(Pack pack, Range lanes)
    {
        var nodes = pack.Nodes.AsSpan(lanes);
        var isProduct = pack.IsLinear || pack.Op == Op.RowProduct;
        var result = Reserve(pack, purpose: -1, isProduct ? MatrixProduct.Padded(nodes.Length) : nodes.Length);
        if (pack.Op is Op.Log1pExp or Op.LogAddExp && _operands.AreEqualTerms(nodes))
        {
            var other = pack.Op == Op.LogAddExp ? Read(pack, nodes, 1) : new(Operand.Layout.Shared, Layout.Zero);
            Add(new LogSumTerms(result, nodes.Length, Read(pack, nodes, 0), other, demand.Weights[nodes[0]]));
            _uncleared.Add(Sequence.Stretch.OfLanes(result, nodes.Length));
            return;
        }

        _laneCounts[result] = nodes.Length;
        var (hasTerms, areOnlyTerms) = (false, true);
        for (var lane = 0; lane < nodes.Length; lane++)
        {
            layout.Place(nodes[lane], result + lane);
            hasTerms |= demand.Weights[nodes[lane]] != 0;
            areOnlyTerms &= demand.IsOnlyTerm(nodes[lane]);
        }

        if (isProduct)
        {
            Add(pack.IsLinear ? ChainOf(pack, lanes, result) : ProductOf(pack, nodes, result));
        }
        else
        {
            var make = LaneOperations.For(pack.Op)!;
            Add(make(result, nodes.Length, Read(pack, nodes, 0), Read(pack, nodes, 1), Read(pack, nodes, 2)));
        }

        if (hasTerms)
        {
            var constants = layout.AddConstants(nodes.Length, out var offset);
            for (var lane = 0; lane < nodes.Length; lane++)
            {
                constants[lane] = demand.Weights[nodes[lane]];
            }

            var terms = areOnlyTerms ? Private(result, nodes.Length) : new(Operand.Layout.Slots, result);
            Add(new LaneTerms(terms, nodes.Length, offset));
        }
    }

    private int[] MemberSlots(int bundle) => Array.ConvertAll(graph.Members(bundle).ToArray(), layout.SlotOf);

    private MatrixProduct ProductOf(Pack pack, ReadOnlySpan<int> nodes, int result)
    {
        var matrix = graph.MatrixOf(nodes[0]);
        int[] rows = [.. nodes], factors = MemberSlots(graph[nodes[0]].A);
        var offset = layout.AddMatrix(rows.Length, factors.Length, (i, j) => matrix[graph[rows[i]].C][j]);
        var spare = Reserve(pack, purpose: 0, factors.Length * Lanes.Width);
        return new(result, rows.Length, new(Operand.Layout.Shared, Layout.Zero), offset, factors, spare);
    }

    private MatrixProduct ChainOf(Pack last, Range lanes, int result)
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

        if (_operands.AreConstant(nodes, position))
        {
            var constants = layout.AddConstants(nodes.Length, out var offset);
            for (var lane = 0; lane < nodes.Length; lane++)
            {
                constants[lane] = graph[graph[nodes[lane]][position]].Number;
            }

            return new(Operand.Layout.Constants, offset);
        }

        var sources = _operands.Slots(nodes, position);
        if (Operands.LayoutOf(sources) is { } kind)
        {
            var isWhole = kind == Operand.Layout.Slots && _laneCounts.GetValueOrDefault(sources[0]) == nodes.Length;
            return isWhole && _operands.AreUsedOnce(nodes, position)
                ? Private(sources[0], nodes.Length)
                : new(kind, sources[0]);
        }

        var gathered = Reserve(pack, position, (pack.IsTiled ? Tiling.TileLanes : nodes.Length) + Lanes.Width);
        Add(RunGather.For(gathered, sources));
        _uncleared.Add(Sequence.Stretch.OfLanes(gathered, nodes.Length + Lanes.Width));
        return new(Operand.Layout.Slots, gathered, IsPrivate: true);
    }

    private Operand Private(int slot, int lanes)
    {
        _uncleared.Add(Sequence.Stretch.OfLanes(slot, lanes));
        return new(Operand.Layout.Slots, slot, IsPrivate: true);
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

    private Sequence TakeSequence(int firstSlot, int endSlot)
    {
        FlushTape();
        var sequence = new Sequence([.. _steps], new(firstSlot, endSlot), _uncleared);
        _steps.Clear();
        _uncleared.Clear();
        _laneCounts.Clear();
        return sequence;
    }
}
