using Poise.Modeling.Graphs;

namespace Poise.Modeling.Centring;

/// <summary>Which nodes read which, among those that some terms need.</summary>
internal sealed class Users
{
    // With more observations than this of each effect, their spread is well known and makes no funnel.
    private const int MostReadings = 12;

    private readonly Graph _graph;

    // The users of node i are those from _firsts[i] up to _firsts[i + 1].
    private readonly int[] _firsts, _users;

    public Users(Graph graph, IEnumerable<Real> terms)
    {
        (_graph, _firsts) = (graph, new int[graph.Count + 2]);
        var isNeeded = new bool[graph.Count];
        foreach (var term in terms)
        {
            isNeeded[term.Node] = true;
        }

        for (var node = isNeeded.Length - 1; node > 0; node--)
        {
            foreach (var operand in isNeeded[node] ? graph.Operands(node) : [])
            {
                isNeeded[operand] = true;
                _firsts[operand + 2]++;
            }
        }

        for (var i = 1; i < _firsts.Length; i++)
        {
            _firsts[i] += _firsts[i - 1];
        }

        Nodes = [.. Enumerable.Range(1, graph.Count - 1).Where(node => isNeeded[node])];
        _users = new int[_firsts[^1]];
        foreach (var node in Nodes)
        {
            foreach (var operand in graph.Operands(node))
            {
                _users[_firsts[operand + 1]++] = node;
            }
        }
    }

    public int[] Nodes { get; }

    /// <summary>If z is only ever multiplied by one scale s: that, and if just once, the m + s·z it is in.</summary>
    public (Real Location, Real Factor, Real Value)? Scaling(Real z)
    {
        var uses = Of(z).Select(user => user.Op == Op.MultiplyAdd && user.Operand(2).Equals(z) ? null : Linear(user, z))
            .ToList();
        return uses is [{ Slope: { IsConstant: false, IsNonNegative: true } factor } first, ..]
            && uses.TrueForAll(use => use?.Slope.Equals(factor) == true)
                ? uses.Count == 1 ? (first.Offset, factor, Of(z).First()) : (0, factor, 0)
                : null;
    }

    /// <summary>Null unless x is used only in a few normal observations, whose means are linear in it.</summary>
    public Reading[]? Readings(Real x)
    {
        IEnumerable<Reading?> Through(Real mean, Real slope, Real rest) => Of(mean).Select(user =>
            user.Op == Op.SquaredScore && user.Operand(1).Equals(mean)
                ? new Reading(user.Operand(0), slope, rest, user.Operand(2))
                : null);
        var readings = Of(x).Zip(Through(x, 1, 0)).SelectMany(pair => pair.Second is { } direct ? [direct]
            : Linear(pair.First, x) is var (slope, rest) ? Through(pair.First, slope, rest)
            : [null]).Take(MostReadings + 1).ToList();
        return x.IsConstant || readings.Count > MostReadings || readings.Contains(null) ? null : [.. readings!];
    }

    // The graph is closed, so a product that it has only within a sum is added as the compiler's own nodes are.
    private Real Product(Real sum) =>
        new(_graph, _graph.Derive(new(Op.Multiply, _graph[sum.Node].A, _graph[sum.Node].B)));

    private (Real Slope, Real Offset)? Linear(Real user, Real x)
    {
        Real Other() => user.Operand(user.Operand(0).Equals(x) ? 1 : 0);
        return user.Op switch
        {
            Op.Add => (1, Other()),
            Op.Multiply => (Other(), 0),
            Op.MultiplyAdd when user.Operand(2).Equals(x) => (1, Product(user)),
            Op.MultiplyAdd => (Other(), user.Operand(2)),
            _ => null,
        };
    }

    private IEnumerable<Real> Of(Real value) =>
        new ArraySegment<int>(_users, _firsts[value.Node], _firsts[value.Node + 1] - _firsts[value.Node])
            .Select(node => new Real(_graph, node));
}
