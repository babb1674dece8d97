using Poise.Modeling.Graphs;

namespace Poise.Modeling;

public partial class Matrix
{
    /// <summary>The negative of each element.</summary>
    public static Matrix operator -(Matrix a) => a.Map(Algebra.Negate);

    /// <summary>The sum, for each element.</summary>
    public static Matrix operator +(Matrix a, Matrix b) => Zip(a, b, Algebra.Add);

    /// <summary>Adds to each element.</summary>
    public static Matrix operator +(Matrix a, Real b) => a.Map(x => x + b);

    /// <summary>Adds to each element.</summary>
    public static Matrix operator +(Real a, Matrix b) => b + a;

    /// <summary>The difference, for each element.</summary>
    public static Matrix operator -(Matrix a, Matrix b) => Zip(a, b, Algebra.Subtract);

    /// <summary>Subtracts from each element.</summary>
    public static Matrix operator -(Matrix a, Real b) => a.Map(x => x - b);

    /// <summary>Subtracts each element.</summary>
    public static Matrix operator -(Real a, Matrix b) => b.Map(x => a - x);

    /// <summary>Scales each element.</summary>
    public static Matrix operator *(Real a, Matrix b) => b.Map(x => a * x);

    /// <summary>Scales each element.</summary>
    public static Matrix operator *(Matrix a, Real b) => b * a;

    /// <summary>Divides each element.</summary>
    public static Matrix operator /(Matrix a, Real b) => a.Map(x => x / b);

    /// <summary>The product with a column vector.</summary>
    public static Vector operator *(Matrix a, Vector b)
    {
        if (a.Columns != b.Length)
        {
            throw Mistake.Of($"A matrix with {a.Columns} columns cannot multiply a vector of length {b.Length}.");
        }

        var graph = b.FirstOrDefault(element => !element.IsConstant).Graph;
        var isDense =
            graph is not null && !b.Any(element => element.IsMissing) && a.AsConstant() is { IsSparse: false };
        var products = isDense ? DenseProduct(a._constantRows!, a.Rows, b, graph!) : a.RowSums(b);
        return new(products, a.RowExtent) { Origin = a.Origin?.Then("*") };
    }

    /// <summary>The product of a row vector with the matrix.</summary>
    public static Vector operator *(Vector a, Matrix b) => b.Transposed() * a;

    /// <summary>The matrix product.</summary>
    public static Matrix operator *(Matrix a, Matrix b)
    {
        Vector[] columns = [.. Enumerable.Range(0, b.Columns).Select(j => a * b.Column(j))];
        return new(a.RowExtent, b.ColumnExtent, (i, j) => columns[j][i]) { Origin = a.Origin?.Then("*") };
    }

    private static Matrix Zip(Matrix a, Matrix b, Func<Real, Real, Real> combine)
    {
        if (a.Rows != b.Rows || a.Columns != b.Columns)
        {
            throw Mistake.Of($"The matrices have unequal sizes, {a.Rows} × {a.Columns} and {b.Rows} × {b.Columns}.");
        }

        var rows = Extent.Shared(a.RowExtent, b.RowExtent)!;
        return new(rows, Extent.Shared(a.ColumnExtent, b.ColumnExtent)!, (i, j) => combine(a[i, j], b[i, j]))
        {
            Origin = (a.Origin ?? b.Origin)?.Then(combine.Method),
        };
    }

    private static Real[] DenseProduct(ConstantRows matrix, int rows, Vector vector, Graph graph)
    {
        int bundle = Algebra.Bundle(graph, vector.ToArray()), number = graph.NumberOf(matrix);
        var products = new Real[rows];
        for (var i = 0; i < rows; i++)
        {
            products[i] = new(graph, graph.Intern(new(Op.RowProduct, bundle, number, matrix.FirstTwin(i))));
        }

        return products;
    }

    private ConstantRows? AsConstant()
    {
        if (_constantRows is null && (_elements is null || Array.TrueForAll(_elements, x => x.IsConstant)))
        {
            var numbers = _numbers ?? Array.ConvertAll(_elements!, x => x.Number);
            _constantRows = Array.TrueForAll(numbers, double.IsFinite) ? new(numbers, Rows, Columns) : null;
        }

        return _constantRows;
    }

    /// <summary>Skips zeros, such as those of a triangular factor or a design of dummies.</summary>
    private Real[] RowSums(Vector vector)
    {
        var sums = new Real[Rows];
        for (var i = 0; i < Rows; i++)
        {
            for (var j = 0; j < Columns; j++)
            {
                if (this[i, j] is var element && !element.Is(0) && !vector[j].Is(0))
                {
                    sums[i] = sums[i].Is(0) ? element * vector[j] : sums[i] + (element * vector[j]);
                }
            }
        }

        return sums;
    }
}
