using Poise.Modeling.Compiler.Steps;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>A compiled part of a graph: a sum of terms with its gradient, or a list of outputs.</summary>
internal sealed unsafe class Routine
{
    private readonly Sequence _whole;
    private readonly Sequence[] _tiles;
    private readonly int[] _outputs;
    private readonly double _constant;
    private readonly int _inputCount;
    private readonly int _planeSlots;
    private readonly Pinned _constants;
    private readonly ThreadLocal<Pinned> _memory;

    private Routine(Graph graph, ReadOnlySpan<Real> terms, ReadOnlySpan<Real> outputs)
    {
        var demand = new Demand(graph, terms, outputs);
        Pooling.Apply(graph, demand);
        var nodeCount = demand.IsNeeded.Length;
        var packs = Packer.Packs(graph, demand.IsNeeded);
        Tiling.Mark(graph, packs, nodeCount, outputs);
        LinearChains.Mark(graph, packs, demand);
        packs.RemoveAll(pack => pack.IsAbsorbed);

        var layout = new Layout(graph, nodeCount);
        var emitter = new Emitter(graph, demand, layout);
        _whole = emitter.Whole(packs.Where(pack => !pack.IsTiled));
        var regions = packs.Where(pack => pack.IsTiled).GroupBy(pack => pack.Region);
        _tiles = [.. regions.SelectMany(region => emitter.Tiles([.. region]))];
        _outputs = Array.ConvertAll(outputs.ToArray(), layout.SlotOf);

        (_constant, _inputCount) = (demand.Constant, graph.InputCount);
        _constants = new(layout.Constants.Length);
        layout.Constants.CopyTo(new(_constants.Start, layout.Constants.Length));

        // A step may read a few vectors past its last lane.
        _planeSlots = Lanes.Padded(layout.SlotCount) + MatrixProduct.BlockRows;
        _memory = PerThread(3 * _planeSlots, layout.Presets);
    }

    public static Routine Summing(Graph graph, ReadOnlySpan<Real> terms) => new(graph, terms, []);

    public static Routine Computing(Graph graph, ReadOnlySpan<Real> outputs) => new(graph, [], outputs);

    /// <summary>The sum of the terms. The gradient is written unless it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(ReadOnlySpan<double> inputs, Span<double> gradient)
    {
        var frame = Begin(inputs);
        Run(ref frame, gradient);

        // A branch that was not taken may have no derivative. Compiled tapes leave it to this check to catch 0·NaN.
        if (frame.HasRunCode && HasNaN(gradient[.._inputCount]) && double.IsFinite(frame.Total))
        {
            (frame.Total, frame.SkipsZeros) = (0, true);
            Run(ref frame, gradient);
        }

        GC.KeepAlive(this);
        return frame.Total + _constant;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        var frame = Begin(inputs);
        _whole.Forward(ref frame);
        for (var i = 0; i < _outputs.Length; i++)
        {
            outputs[i] = frame.Values[_outputs[i]];
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasNaN(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (double.IsNaN(value))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(ref Frame frame, Span<double> gradient)
    {
        _whole.Forward(ref frame);
        if (!gradient.IsEmpty)
        {
            _whole.ClearAdjoints(ref frame);
        }

        foreach (var tile in _tiles)
        {
            tile.Forward(ref frame);
            if (!gradient.IsEmpty)
            {
                tile.ClearAdjoints(ref frame);
                tile.Backward(ref frame);
            }
        }

        if (!gradient.IsEmpty)
        {
            _whole.Backward(ref frame);
            new Span<double>(frame.Adjoints + Layout.Inputs, _inputCount).CopyTo(gradient);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Frame Begin(ReadOnlySpan<double> inputs)
    {
        var values = _memory.Value!.Start;
        inputs[.._inputCount].CopyTo(new(values + Layout.Inputs, _inputCount));
        return new()
        {
            Values = values,
            Adjoints = values + _planeSlots,
            Memos = values + (2L * _planeSlots),
            Constants = _constants.Start,
        };
    }

    private static ThreadLocal<Pinned> PerThread(int length, List<(int Slot, double Value)> presets) => new(() =>
    {
        var memory = new Pinned(length);
        foreach (var (slot, value) in presets)
        {
            memory.Start[slot] = value;
        }

        return memory;
    });

    /// <summary>Numbers that never move, the first at the start of a cache line.</summary>
    private sealed class Pinned
    {
        private const int Line = Lanes.Width * sizeof(double);

        public Pinned(int length)
        {
            Owner = GC.AllocateArray<double>(length + Lanes.Width, pinned: true);
            Start = (double*)(((nint)Unsafe.AsPointer(ref Owner[0]) + Line - 1) & -Line);
        }

        public double[] Owner { get; }

        public double* Start { get; }
    }
}
