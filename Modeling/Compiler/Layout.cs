using System.Runtime.InteropServices;
using Poise.Modeling.Compiler.Steps;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>Gives each node its slot in a thread's memory, and collects the constants that threads share.</summary>
internal sealed class Layout(Graph graph, int nodeCount)
{
    /// <summary>A slot that holds 0, and stands for an operand that is not there.</summary>
    public const int Zero = 0;

    /// <summary>The first input's slot.</summary>
    public const int Inputs = Lanes.Width;

    private readonly int[] _slots = new int[nodeCount];
    private readonly List<double> _constants = [];

    public int SlotCount { get; private set; } = Inputs + graph.InputCount;

    /// <summary>The slots that hold a constant.</summary>
    public List<(int Slot, double Value)> Presets { get; } = [];

    public ReadOnlySpan<double> Constants => CollectionsMarshal.AsSpan(_constants);

    public void Place(int node, int slot) => _slots[node] = slot;

    public int Reserve(int count = 1) => (SlotCount += count) - count;

    /// <summary>Reserves whole vectors of slots.</summary>
    public int ReserveLanes(int count)
    {
        var first = Lanes.Padded(SlotCount);
        SlotCount = first + Lanes.Padded(count);
        return first;
    }

    public int SlotOf(Real value) => value.IsConstant ? Preset(value.Number) : SlotOf(value.Node);

    public int SlotOf(int node)
    {
        if (_slots[node] == 0)
        {
            ref readonly var operation = ref graph[node];
            _slots[node] = operation.Op switch
            {
                Op.Input => Inputs + operation.A,
                Op.Element => _slots[operation.A] + operation.B,
                Op.Constant => Preset(operation.Number),
                _ => throw new InvalidOperationException("A node is read before it is computed."),
            };
        }

        return _slots[node];
    }

    /// <summary>Appends whole vectors of constants, all 0, for the caller to fill at once.</summary>
    public Span<double> AddConstants(int count, out int offset)
    {
        offset = _constants.Count;
        CollectionsMarshal.SetCount(_constants, offset + Lanes.Padded(count));
        return CollectionsMarshal.AsSpan(_constants)[offset..];
    }

    /// <summary>Appends a matrix as <see cref="MatrixProduct"/> reads it, and gives its offset.</summary>
    public int AddMatrix(int rows, int columns, Func<int, int, double> element)
    {
        var blocks = AddConstants(MatrixProduct.Padded(rows) * columns, out var offset);
        for (var i = 0; i < rows; i++)
        {
            var first = ((i & -MatrixProduct.BlockRows) * columns) + (i % MatrixProduct.BlockRows);
            for (var j = 0; j < columns; j++)
            {
                blocks[first + (j * MatrixProduct.BlockRows)] = element(i, j);
            }
        }

        return offset;
    }

    private int Preset(double value)
    {
        Presets.Add((SlotCount, value));
        return Reserve();
    }
}
