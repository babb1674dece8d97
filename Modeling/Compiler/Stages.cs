using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler;

/// <summary>
/// Sorts the nodes into stages, each after those of its operands. A node that has many like it runs as early as it can,
/// and any other as late. So the work that feeds a recurrence shares one stage, and so does the work that it feeds.
/// </summary>
internal sealed class Stages
{
    private readonly int[] _stages;
    private readonly int[] _nodes;
    private readonly int[] _starts;

    public Stages(Graph graph, bool[] isNeeded)
    {
        _stages = new int[isNeeded.Length];
        var needed = 0;
        for (var node = 0; node < isNeeded.Length; node++)
        {
            foreach (var operand in isNeeded[node] ? graph.Operands(node) : [])
            {
                _stages[node] = Math.Max(_stages[node], _stages[operand]);
            }

            if (isNeeded[node])
            {
                needed++;
                Count = Math.Max(Count, ++_stages[node] + 1);
            }
        }

        _nodes = new int[needed];
        _starts = new int[Count + 2];
        Sort(isNeeded);
        Postpone(graph, isNeeded, Crowded(graph));
        Sort(isNeeded);
    }

    public int Count { get; } = 1;

    /// <summary>A stage's nodes, in the order they were made.</summary>
    public ReadOnlySpan<int> this[int stage] => _nodes.AsSpan(_starts[stage], _starts[stage + 1] - _starts[stage]);

    public int Of(int node) => _stages[node];

    private void Sort(bool[] isNeeded)
    {
        Array.Clear(_starts);
        for (var node = 0; node < isNeeded.Length; node++)
        {
            _starts[_stages[node] + 2] += isNeeded[node] ? 1 : 0;
        }

        for (var stage = 1; stage < _starts.Length; stage++)
        {
            _starts[stage] += _starts[stage - 1];
        }

        for (var node = 0; node < isNeeded.Length; node++)
        {
            if (isNeeded[node])
            {
                _nodes[_starts[_stages[node] + 1]++] = node;
            }
        }
    }

    private bool[] Crowded(Graph graph)
    {
        var isCrowded = new bool[_stages.Length];
        var counts = new int[byte.MaxValue];
        for (var stage = 0; stage < Count; stage++)
        {
            foreach (var node in this[stage])
            {
                counts[(int)graph[node].Op]++;
            }

            foreach (var node in this[stage])
            {
                isCrowded[node] = counts[(int)graph[node].Op] >= Lanes.Width;
            }

            foreach (var node in this[stage])
            {
                counts[(int)graph[node].Op] = 0;
            }
        }

        return isCrowded;
    }

    private void Postpone(Graph graph, bool[] isNeeded, bool[] isCrowded)
    {
        var latest = new int[_stages.Length];
        Array.Fill(latest, Count - 1);
        for (var node = _stages.Length - 1; node > 0; node--)
        {
            if (isNeeded[node])
            {
                _stages[node] = isCrowded[node] ? _stages[node] : latest[node];
                foreach (var operand in graph.Operands(node))
                {
                    latest[operand] = Math.Min(latest[operand], _stages[node] - 1);
                }
            }
        }
    }
}
