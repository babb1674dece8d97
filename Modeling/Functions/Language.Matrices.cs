using Poise.Modeling.Graphs;
using Poise.Numerics;

namespace Poise.Modeling;

public static partial class Language
{
    /// <summary>The matrix with its rows as columns.</summary>
    public static Matrix Transpose(Matrix a) => a.Transposed();

    /// <summary>The identity matrix.</summary>
    public static Matrix Identity(Extent size) => new(size, size, (i, j) => i == j ? 1 : 0);

    /// <summary>The square matrix with this diagonal, and zeros elsewhere.</summary>
    public static Matrix Diagonal(Vector diagonal)
    {
        var size = diagonal.Extent ?? diagonal.Length;
        return new(size, size, (i, j) => i == j ? diagonal[i] : 0);
    }

    /// <summary>A square matrix's diagonal.</summary>
    public static Vector Diagonal(Matrix a) =>
        new([.. Enumerable.Range(0, a.RequireSquare()).Select(i => a[i, i])], a.RowExtent);

    /// <summary>The matrix of the products aᵢ·bⱼ.</summary>
    public static Matrix Outer(Vector a, Vector b) =>
        new(a.Extent ?? a.Length, b.Extent ?? b.Length, (i, j) => a[i] * b[j]);

    /// <summary>The lower triangular L with L·Lᵀ = a. Only a's lower triangle is read.</summary>
    public static Matrix Cholesky(Matrix a)
    {
        var triangle = Triangle(a);
        if (Array.Exists(triangle, element => element.IsMissing))
        {
            throw Mistake.Of($"The matrix has an element that is not a number.");
        }

        var graph = Array.Find(triangle, element => !element.IsConstant).Graph;
        var factor = graph is null ? KnownFactor(triangle) : Factor(graph, triangle);
        return new(a.RowExtent, a.ColumnExtent, (i, j) => j <= i ? factor[PackedCholesky.RowStart(i) + j] : 0);
    }

    /// <summary>The x with lower·x = b. Only the lower triangle is read.</summary>
    public static Vector SolveLower(Matrix lower, Vector b)
    {
        Mistake.RequireSame(lower.RequireSquare(), b.Length, "matrix and the vector");
        var x = b.ToArray();
        for (var i = 0; i < x.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                x[i] = lower[i, j].Is(0) ? x[i] : x[i] + (-x[j] * lower[i, j]);
            }

            x[i] *= 1 / lower[i, i];
        }

        return x;
    }

    /// <summary>The x with upper·x = b. Only the upper triangle is read.</summary>
    public static Vector SolveUpper(Matrix upper, Vector b)
    {
        var last = upper.RequireSquare() - 1;
        var reversed = new Matrix(upper.Rows, upper.Rows, (i, j) => upper[last - i, last - j]);
        return SolveLower(reversed, b.Reverse().ToArray()).Reverse().ToArray();
    }

    /// <summary>The lower triangle, row after row.</summary>
    internal static Real[] Triangle(Matrix a) =>
        [.. from i in Enumerable.Range(0, a.RequireSquare()) from j in Enumerable.Range(0, i + 1) select a[i, j]];

    private static Real[] KnownFactor(Real[] triangle)
    {
        var numbers = Array.ConvertAll(triangle, element => element.Number);
        PackedCholesky.Factor(numbers);
        return Array.Exists(numbers, double.IsNaN)
            ? throw Mistake.Of($"The matrix is not positive definite. Adding a little to its diagonal may make it so.")
            : Array.ConvertAll(numbers, number => (Real)number);
    }

    private static Real[] Factor(Graph graph, Real[] triangle)
    {
        var factor = graph.Intern(new(Op.Cholesky, Algebra.Bundle(graph, triangle)));
        return [.. triangle.Select((_, i) => new Real(graph, graph.Intern(new(Op.Element, factor, i))))];
    }
}
