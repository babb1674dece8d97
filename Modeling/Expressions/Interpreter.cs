using Poise.Modeling.Graphs;
using Poise.Numerics;

namespace Poise.Modeling;

/// <summary>
/// Evaluates a graph node by node, for one thread, as far as it is asked. An input need not be set until a later node
/// is read, so parameters can be drawn in turn, each given those before it.
/// </summary>
internal sealed class Interpreter
{
    private readonly Graph _graph;
    private readonly double[] _values;
    private int _next;

    public Interpreter(Graph graph)
    {
        _graph = graph;
        _values = new double[graph.Count];
        Inputs = new double[graph.InputCount];
        At = ValueOf;
    }

    public double[] Inputs { get; }

    /// <summary>Gives an expression's value.</summary>
    public Func<Real, double> At { get; }

    public static ThreadLocal<Interpreter> PerThread(Graph graph) => new(() => new(graph));

    /// <summary>Forgets the values, so that the inputs can change.</summary>
    public void Restart() => _next = 0;

    /// <summary>The first input by which the terms' sum has no finite derivative, or null if there is none.</summary>
    public int? InputWithoutDerivative(IEnumerable<Real> terms)
    {
        var adjoints = new double[_values.Length];
        foreach (var term in terms)
        {
            ValueOf(term);
            adjoints[term.Node]++;
        }

        int? first = null;
        for (var node = _next - 1; node > 0; node--)
        {
            if (_graph[node].Op == Op.Input)
            {
                first = double.IsFinite(adjoints[node]) ? first : _graph[node].A;
            }
            else if (adjoints[node] != 0)
            {
                PullBack(node, adjoints);
            }
        }

        return first;
    }

    // Only whether an adjoint is finite is asked, so a matrix's operations pass theirs on as it is.
    private void PullBack(int node, double[] adjoints)
    {
        var operation = _graph[node];
        var (byA, byB, byC) = operation.Op < Op.Shift
            ? (1, 1, 1)
            : Operations.Partials(
                operation.Op, _values[operation.A], _values[operation.B], _values[operation.C], _values[node]);
        var operands = _graph.Operands(node);
        for (var i = 0; i < operands.Length; i++)
        {
            var partial = i == 0 ? byA : i == 1 ? byB : byC;
            adjoints[operands[i]] += partial == 0 ? 0 : adjoints[node] * partial;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ValueOf(Real expression)
    {
        if (expression.IsConstant)
        {
            return expression.Number;
        }

        var values = _values;
        for (var last = expression.NodeIn(_graph); _next <= last; _next++)
        {
            ref readonly var node = ref _graph[_next];
            values[_next] = node.Op switch
            {
                Op.Constant => node.Number,
                Op.Input => Inputs[node.A],
                Op.Bundle => 0,
                Op.Element => values[node.A + 1 + node.B],
                Op.RowProduct => Dot(_graph.MatrixOf(_next)[node.C], _graph.Members(node.A)),
                Op.Cholesky => Factor(_graph.Members(node.A)),
                _ => Operations.Value(node.Op, values[node.A], values[node.B], values[node.C]),
            };
        }

        return values[expression.Node];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Dot(ReadOnlySpan<double> row, ReadOnlySpan<int> nodes)
    {
        var sum = 0.0;
        for (var i = 0; i < row.Length; i++)
        {
            sum += row[i] * _values[nodes[i]];
        }

        return sum;
    }

    private double Factor(ReadOnlySpan<int> nodes)
    {
        var elements = _values.AsSpan(_next + 1, nodes.Length);
        for (var i = 0; i < nodes.Length; i++)
        {
            elements[i] = _values[nodes[i]];
        }

        PackedCholesky.Factor(elements);
        return 0;
    }
}
