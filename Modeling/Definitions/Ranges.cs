using Poise.Modeling.Distributions;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Definitions;

/// <summary>Finds the variables that are bounded by their form, by interval arithmetic on the graph.</summary>
internal sealed class Ranges
{
    /// <summary>A part is looked for among so many nodes of its whole.</summary>
    private const int LongestSearch = 512;

    private readonly Graph _graph;
    private readonly Interval[] _intervals;

    private Ranges(Graph graph, int[] wanted, HashSet<int> correlations)
    {
        var isNeeded = new bool[wanted.Max() + 1];
        Array.ForEach(wanted, node => isNeeded[node] = true);
        for (var node = isNeeded.Length - 1; node > 0; node--)
        {
            foreach (var operand in isNeeded[node] ? graph.Operands(node) : [])
            {
                isNeeded[operand] = true;
            }
        }

        (_graph, _intervals) = (graph, new Interval[isNeeded.Length]);
        for (var node = 1; node < isNeeded.Length; node++)
        {
            if (isNeeded[node])
            {
                _intervals[node] = correlations.Contains(node) ? new(-1, 1) : Of(node);
            }
        }
    }

    /// <summary>The parameters and reports that lie between two finite numbers at every point.</summary>
    public static HashSet<string> BoundedVariables(Definition definition)
    {
        var (parameters, reports) = (definition.Unknowns.Variables, definition.Reports.Variables);
        var correlations = definition.Unknowns.Blocks.Where(block => block.Prior is Lkj)
            .SelectMany(block => parameters.Values.GetRange(block.FirstValue, block.Prior.Length));
        int[] nodes = [.. parameters.Values.Concat(reports.Values).Select(value => value.Node)];
        var ranges = new Ranges(definition.Graph, nodes, [.. correlations.Select(value => value.Node)]);
        return [.. parameters.Names.Concat(reports.Names).Where((_, i) => ranges._intervals[nodes[i]].IsBounded)];
    }

    private Interval Of(int index)
    {
        var node = _graph[index];
        Interval Operand(int position) => position < node.Arity ? _intervals[node[position]] : default;
        Interval a = Operand(0), b = Operand(1), c = Operand(2);
        return node.Op switch
        {
            Op.Constant => new(node.Number, node.Number),
            Op.RowProduct => OfRowProduct(index),
            Op.Add => a + b,
            Op.Subtract when IsLogSum(node.B) && IsPart(node.A, node.B) => Interval.NonPositive,
            Op.Subtract => a + new Interval(-b.Upper, -b.Lower),
            Op.Multiply => a * b,
            Op.MultiplyAdd => (a * b) + c,
            Op.Divide when a.Lower >= 0 && IsPart(node.A, node.B) => new(0, 1),
            Op.Divide when b.Lower >= 0 || b.Upper < 0 => a * new Interval(1 / b.Upper, 1 / (b.Lower + 0.0)),
            Op.Abs => a.Size,
            Op.Square => a.Size * a.Size,
            Op.Sqrt => a.Size.Through(Op.Sqrt),
            Op.Pow when a.Lower >= 0 => (a.Through(Op.Log) * b).Through(Op.Exp),
            Op.Exp or Op.Expm1 or Op.Log or Op.Log1p or Op.Log1pExp => a.Through(node.Op),
            Op.InverseLogit or Op.Atan or Op.Tanh => a.Through(node.Op),
            Op.Log1mExp or Op.NormalLogCdf or Op.LogGammaP or Op.LogGammaQ or Op.LogBetaI => Interval.NonPositive,
            Op.Sin or Op.Cos => new(-1, 1),
            Op.Less or Op.LessOrEqual => new(0, 1),
            Op.Select when Compares(node.A, node.C, node.B) =>
                new(Math.Max(b.Lower, c.Lower), Math.Max(b.Upper, c.Upper)),
            Op.Select when Compares(node.A, node.B, node.C) =>
                new(Math.Min(b.Lower, c.Lower), Math.Min(b.Upper, c.Upper)),
            Op.Select => new(Math.Min(b.Lower, c.Lower), Math.Max(b.Upper, c.Upper)),
            _ => new(double.NegativeInfinity, double.PositiveInfinity),
        };
    }

    private Interval OfRowProduct(int node)
    {
        var row = _graph.MatrixOf(node)[_graph[node].C];
        var members = _graph.Members(_graph[node].A);
        Interval sum = default;
        for (var i = 0; i < row.Length; i++)
        {
            sum += new Interval(row[i], row[i]) * _intervals[members[i]];
        }

        return sum;
    }

    private bool Compares(int condition, int smaller, int larger) =>
        _graph[condition].IsSame(new(Op.Less, smaller, larger));

    private bool IsLogSum(int node) =>
        _graph[node].Op == Op.LogAddExp || (_graph[node].Op == Op.Add && _graph[_graph[node].A].Op == Op.Shift);

    /// <summary>Whether the whole is a sum, a log sum or a maximum that is at least the part, as in a share.</summary>
    private bool IsPart(int part, int whole)
    {
        Stack<int> open = new([whole]);
        for (var visits = 0; visits < LongestSearch && open.TryPop(out var index); visits++)
        {
            var node = _graph[index];
            var isFusedPart = node.Op == Op.MultiplyAdd && _graph[part].IsSame(new(Op.Multiply, node.A, node.B));
            if (index == part || (isFusedPart && _intervals[node.C].Lower >= 0))
            {
                return true;
            }

            int[] smaller = node.Op switch
            {
                Op.LogAddExp => [node.A, node.B],
                Op.Add when IsLogSum(index) => [_graph[node.A].A],
                Op.Add when _intervals[node.A].Lower >= 0 && _intervals[node.B].Lower >= 0 => [node.A, node.B],
                Op.MultiplyAdd when (_intervals[node.A] * _intervals[node.B]).Lower >= 0 => [node.C],
                Op.Select when Compares(node.A, node.C, node.B) => [node.B, node.C],
                _ => [],
            };
            Array.ForEach(smaller, open.Push);
        }

        return false;
    }

    /// <summary>An end that is NaN is not known.</summary>
    private readonly record struct Interval(double Lower, double Upper)
    {
        public static Interval NonPositive => new(double.NegativeInfinity, 0);

        public bool IsBounded => double.IsFinite(Lower) && double.IsFinite(Upper);

        /// <summary>That of the absolute value.</summary>
        public Interval Size => new(Math.Max(0, Math.Max(Lower, -Upper)), Math.Max(-Lower, Upper));

        public static Interval operator +(Interval x, Interval y) => new(x.Lower + y.Lower, x.Upper + y.Upper);

        public static Interval operator *(Interval x, Interval y)
        {
            static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;
            double p = Times(x.Lower, y.Lower), q = Times(x.Lower, y.Upper);
            double r = Times(x.Upper, y.Lower), s = Times(x.Upper, y.Upper);
            return new(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)));
        }

        /// <summary>Its image under a rising function.</summary>
        public Interval Through(Op op)
        {
            double lower = Operations.Value(op, Lower, 0, 0), upper = Operations.Value(op, Upper, 0, 0);
            return new(
                double.IsNaN(lower) ? double.NegativeInfinity : lower,
                double.IsNaN(upper) ? double.PositiveInfinity : upper);
        }
    }
}
