using Poise.Modeling.Graphs;

namespace Poise.Modeling;

/// <summary>A scalar expression: a number, a parameter, or a function of parameters. The default is 0.</summary>
public readonly partial struct Real : IEquatable<Real>
{
    /// <summary>A node's number, or a constant's bits.</summary>
    private readonly long _content;

    internal Real(Graph graph, int node) => (Graph, _content) = (graph, node);

    private Real(double number) => _content = BitConverter.DoubleToInt64Bits(number);

    internal Graph? Graph { get; }

    internal bool IsConstant => Graph is null;

    internal bool IsMissing => Graph is null && double.IsNaN(Number);

    internal bool IsNonNegative => Graph is null ? Number >= 0 : Graph[Node].IsNonNegative;

    internal double Number => BitConverter.Int64BitsToDouble(_content);

    /// <summary>0 for a constant.</summary>
    internal int Node => Graph is null ? 0 : (int)_content;

    internal Op Op => Graph is null ? Op.Constant : Graph[Node].Op;

    /// <summary>A constant.</summary>
    public static implicit operator Real(double number) => new(number);

    /// <summary>The number that an expression of data alone comes to.</summary>
    /// <exception cref="InputException">It depends on a parameter.</exception>
    public static explicit operator double(Real value) => value.Known("A number that is cast to double or int");

    /// <summary>Whether the two are the same expression. To compare values, use <c>==</c> in a <c>Where</c>.</summary>
    public bool Equals(Real other) => Graph == other.Graph && _content == other._content;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Real other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => _content.GetHashCode();

    /// <summary>A constant's number, and otherwise an ellipsis.</summary>
    public override string ToString() => IsConstant ? Mistake.Number(Number) : "…";

    internal bool Is(double number) => Graph is null && Number == number;

    internal double Known(string what) =>
        IsConstant ? Number : throw Mistake.Of($"{what} must come from the data, but this one depends on a parameter.");

    /// <summary>Its node in a graph, which gains one for a constant.</summary>
    internal int NodeIn(Graph graph)
    {
        if (Graph is null)
        {
            return graph.Intern(Graphs.Node.Of(Number));
        }

        return Graph == graph
            ? Node
            : throw Mistake.Of($"This value comes from another model, or from an earlier run of this definition.");
    }

    internal static Real At(Graph graph, int node) =>
        graph[node].Op == Op.Constant ? graph[node].Number : new Real(graph, node);

    internal Real Operand(int position) => At(Graph!, Graph![Node][position]);
}
