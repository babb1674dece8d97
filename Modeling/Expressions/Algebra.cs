using Poise.Modeling.Graphs;

namespace Poise.Modeling;

/// <summary>
/// Makes nodes: folds data, fuses products into sums, and cancels a function against its inverse, which is how a
/// constrained parameter keeps its logarithm. A factor of 0 or 1 stays, so that all rows of data keep one shape.
/// </summary>
internal static partial class Algebra
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Real Apply(Op op, Real a, Real b = default, Real c = default)
    {
        // A missing value stays visible, so that the distribution that meets it can name it.
        if (a.IsMissing || (op != Op.Select && (b.IsMissing || c.IsMissing)))
        {
            return double.NaN;
        }

        if ((a.Graph ?? b.Graph ?? c.Graph) is not { } graph)
        {
            return Operations.Value(op, a.Number, b.Number, c.Number);
        }

        var isNonNegative = op switch
        {
            Op.Square or Op.Sqrt or Op.Abs or Op.Exp or Op.Log1pExp or Op.InverseLogit or Op.SquaredScore => true,
            Op.Add or Op.Multiply or Op.Divide or Op.MultiplyAdd or Op.Pow =>
                a.IsNonNegative && b.IsNonNegative && c.IsNonNegative,
            Op.Select => b.IsNonNegative && c.IsNonNegative,
            _ => false,
        };
        var first = a.NodeIn(graph);
        var second = op >= Op.Add ? b.NodeIn(graph) : 0;
        var third = op >= Op.MultiplyAdd ? c.NodeIn(graph) : 0;
        return new(graph, graph.Intern(new(op, first, second, third, isNonNegative)));
    }

    public static Real Add(Real a, Real b)
    {
        if (b.Op == Op.Multiply)
        {
            return Apply(Op.MultiplyAdd, b.Operand(0), b.Operand(1), a);
        }

        return a.Op == Op.Multiply ? Apply(Op.MultiplyAdd, a.Operand(0), a.Operand(1), b) : Apply(Op.Add, a, b);
    }

    public static Real Subtract(Real a, Real b)
    {
        if (a.Is(1) && Complement(b) is { } complement)
        {
            return complement;
        }

        return b.Op == Op.Multiply && b.Operand(0).IsConstant
            ? Apply(Op.MultiplyAdd, -b.Operand(0).Number, b.Operand(1), a)
            : Apply(Op.Subtract, a, b);
    }

    public static Real Negate(Real a) => a.Op == Op.Multiply && a.Operand(0).IsConstant
        ? Apply(Op.Multiply, -a.Operand(0).Number, a.Operand(1))
        : Apply(Op.Multiply, -1, a);

    public static Real Multiply(Real a, Real b)
    {
        if (b.IsConstant)
        {
            return Apply(Op.Multiply, b, a);
        }

        if (a.Equals(b))
        {
            return Square(a);
        }

        // k·s·s, as a variance recursion is often written.
        return b.Op == Op.Sqrt && a.Op == Op.Multiply && a.Operand(1).Equals(b)
            ? Multiply(a.Operand(0), b.Operand(0))
            : Apply(Op.Multiply, a, b);
    }

    public static Real Divide(Real a, Real b) => !a.IsConstant && b.IsConstant && double.IsNormal(1 / b.Number)
        ? Apply(Op.Multiply, 1 / b.Number, a)
        : Logistic(a, b) ?? Apply(Op.Divide, a, b);

    public static Real Square(Real a) => a.Op == Op.Sqrt ? a.Operand(0) : Apply(Op.Square, a);

    public static Real Select(Real condition, Real whenTrue, Real whenFalse)
    {
        if (!condition.IsConstant || condition.IsMissing)
        {
            return Apply(Op.Select, condition, whenTrue, whenFalse);
        }

        return condition.Is(0) ? whenFalse : whenTrue;
    }

    /// <summary>k·x, and 0 for a known k of 0 whatever x is, as 0·log 0 must be.</summary>
    public static Real Times(Real k, Real x) => k.Is(0) ? 0 : Multiply(k, x);

    /// <summary>The node that holds the values side by side.</summary>
    public static int Bundle(Graph graph, Real[] values) =>
        graph.Bundle(Array.ConvertAll(values, value => value.NodeIn(graph)));

    /// <summary>Combines the two halves until one value is left. Each round is independent work.</summary>
    public static Real Reduce(ReadOnlySpan<Real> values, Func<Real, Real, Real> combine)
    {
        var partial = values.ToArray();
        for (var length = partial.Length; length > 1; length -= length / 2)
        {
            var offset = length - (length / 2);
            for (var i = 0; i < length / 2; i++)
            {
                partial[i] = combine(partial[i], partial[i + offset]);
            }
        }

        return partial[0];
    }
}
