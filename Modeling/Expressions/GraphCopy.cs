using Poise.Modeling.Graphs;

namespace Poise.Modeling;

/// <summary>Copies one graph's expressions into another, with some of its inputs replaced.</summary>
internal sealed class GraphCopy
{
    private readonly Graph _source;
    private readonly Func<int, Real> _input;
    private readonly int[] _copies;
    private readonly Dictionary<int, (Real[] Needs, Func<Real> Make)> _replacements = [];

    /// <summary>Into a new graph with the same inputs.</summary>
    public GraphCopy(Graph source)
    {
        (_source, _copies, Graph) = (source, new int[source.Count], new());
        Inputs = [.. Enumerable.Range(0, source.InputCount).Select(_ => new Real(Graph, Graph.Input()))];
        _input = index => Inputs[index];
    }

    /// <summary>Into a graph that is being built. Each input that is needed is asked for once.</summary>
    public GraphCopy(Graph source, Graph target, Func<int, Real> input) =>
        (_source, _copies, Graph, _input) = (source, new int[source.Count], target, input);

    public Graph Graph { get; }

    public Real[] Inputs { get; } = [];

    /// <summary>Lets an expression stand wherever the source reads one of its inputs.</summary>
    /// <param name="input">In the source.</param>
    /// <param name="needs">What is copied before it is made. None may depend on the input.</param>
    /// <param name="make">Makes it in the new graph.</param>
    public void Replace(Real input, Real[] needs, Func<Real> make) => _replacements[input.Node] = (needs, make);

    /// <summary>Copies in the source's order, which keeps a vector's elements side by side.</summary>
    public Real[] All(IReadOnlyList<Real> expressions)
    {
        var pending = new Stack<int>();
        for (int node = 1, newest = expressions.Select(e => e.Node).DefaultIfEmpty().Max(); node <= newest; node++)
        {
            Copy(node, pending);
        }

        return [.. expressions.Select(Of)];
    }

    public Real Of(Real expression)
    {
        if (!expression.IsConstant && _copies[expression.Node] == 0)
        {
            Copy(expression.Node, new());
        }

        return expression.IsConstant ? expression : new(Graph, _copies[expression.Node]);
    }

    // With a stack of its own, since a recurrence is as deep as it is long.
    private void Copy(int root, Stack<int> pending)
    {
        for (pending.Push(root); pending.TryPeek(out var node);)
        {
            var waiting = pending.Count;
            var needs = _source[node].Op == Op.Input && _replacements.TryGetValue(node, out var replacement)
                ? Array.ConvertAll(replacement.Needs, need => need.Node)
                : _source.Operands(node);
            foreach (var need in _copies[node] == 0 ? needs : [])
            {
                if (need != 0 && _copies[need] == 0)
                {
                    pending.Push(need);
                }
            }

            if (pending.Count == waiting && _copies[pending.Pop()] == 0)
            {
                _copies[node] = Made(node);
            }
        }
    }

    private int Made(int number)
    {
        var node = _source[number];
        switch (node.Op)
        {
            case Op.Input:
                return (_replacements.TryGetValue(number, out var own) ? own.Make() : _input(node.A)).NodeIn(Graph);
            case Op.Constant:
                return Graph.Intern(node);
            case Op.Bundle:
                return Graph.Bundle(Array.ConvertAll(_source.Members(number).ToArray(), member => _copies[member]));
            case Op.RowProduct:
                return Graph.Intern(new(node.Op, _copies[node.A], Graph.NumberOf(_source.MatrixOf(number)), node.C));
            case Op.Cholesky:
                // Its elements must follow it at once.
                var factor = Graph.Intern(new(node.Op, _copies[node.A]));
                for (var i = 0; i < _source.Members(node.A).Length; i++)
                {
                    _copies[number + 1 + i] = Graph.Intern(new(Op.Element, factor, i));
                }

                return factor;
            case Op.Element:
                return _copies[node.A] + 1 + node.B;
            default:
                var (a, b, c) = (_copies[node.A], _copies[node.B], _copies[node.C]);
                return Graph.Intern(new(node.Op, a, b, c, node.IsNonNegative));
        }
    }
}
