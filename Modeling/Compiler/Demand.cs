using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>
/// What a program must compute. Sums and constant factors at the top of its terms become weights, so that a total
/// kept in a loop is no recurrence, and a term that many rows share, such as log σ, is computed and added once.
/// </summary>
internal sealed class Demand
{
    private readonly Graph _graph;
    private double[] _weights;
    private bool[] _isNeeded, _isRead, _isReused;

    public Demand(Graph graph, ReadOnlySpan<Real> terms, ReadOnlySpan<Real> outputs)
    {
        _graph = graph;
        var count = Math.Max(Newest(terms), Newest(outputs)) + 1;
        _weights = new double[count];
        (_isNeeded, _isRead, _isReused) = (new bool[count], new bool[count], new bool[count]);
        foreach (var output in outputs)
        {
            IsNeeded[output.Node] = _isRead[output.Node] = _isReused[output.Node] = true;
        }

        foreach (var term in terms)
        {
            Constant += term.IsConstant ? term.Number : 0;
            Weights[term.Node] += term.IsConstant ? 0 : 1;
        }

        for (var node = count - 1; node > 0; node--)
        {
            if (Weights[node] != 0 && !IsNeeded[node])
            {
                IsNeeded[node] = !PassOn(graph[node], Weights[node]);
                Weights[node] = IsNeeded[node] ? Weights[node] : 0;
            }

            foreach (var operand in IsNeeded[node] ? graph.Operands(node) : [])
            {
                // Every reader of a bundle reads its members.
                _isReused[operand] |= _isRead[operand] || graph[node].Op == Op.Bundle;
                _isRead[operand] = true;
                IsNeeded[operand] = graph[operand].Op != Op.Constant;
            }
        }

        IsNeeded[0] = false;
    }

    /// <summary>The total is this, plus each node times its weight.</summary>
    public double Constant { get; private set; }

    public double[] Weights => _weights;

    /// <summary>Which nodes are computed. Constants never are.</summary>
    public bool[] IsNeeded => _isNeeded;

    /// <summary>Whether one node reads it, and it is neither a term nor an output.</summary>
    public bool IsUsedOnce(int node) => !_isReused[node] && Weights[node] == 0;

    /// <summary>Whether it is a term that no node reads, so that only its sum with the others matters.</summary>
    public bool IsOnlyTerm(int node) => !_isRead[node] && Weights[node] != 0;

    /// <summary>Makes room for nodes that are yet to be added to the graph.</summary>
    public void Reserve(int count)
    {
        Array.Resize(ref _weights, count);
        Array.Resize(ref _isNeeded, count);
        Array.Resize(ref _isRead, count);
        Array.Resize(ref _isReused, count);
    }

    /// <summary>For a node whose operands are needed already.</summary>
    public void AddTerm(int node, double weight) => (Weights[node], IsNeeded[node]) = (Weights[node] + weight, true);

    /// <summary>For a node that no other reads, and whose operands are still needed.</summary>
    public void RemoveTerm(int node) => (Weights[node], IsNeeded[node]) = (0, false);

    private static int Newest(ReadOnlySpan<Real> values)
    {
        var newest = 0;
        foreach (var value in values)
        {
            newest = Math.Max(newest, value.Node);
        }

        return newest;
    }

    private bool PassOn(in Node node, double weight)
    {
        switch (node.Op)
        {
            case Op.Constant:
                Constant += weight * node.Number;
                return true;
            case Op.Add or Op.Subtract:
                Weights[node.A] += weight;
                Weights[node.B] += node.Op == Op.Add ? weight : -weight;
                return true;
            case Op.Multiply or Op.MultiplyAdd when _graph[node.A].Op == Op.Constant:
                Weights[node.B] += weight * _graph[node.A].Number;
                Weights[node.C] += node.Op == Op.MultiplyAdd ? weight : 0;
                return true;
            default:
                return false;
        }
    }
}
