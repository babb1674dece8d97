using System.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace Poise.Numerics;

/// <summary>Of matrices held as plain arrays. MathNet's matrix types take a short run's twentieth to load.</summary>
internal static class Decompositions
{
    /// <summary>The eigenvalues of a symmetric matrix in increasing order, and a unit vector for each.</summary>
    public static (double[] Values, double[][] Vectors) Eigen(double[][] symmetric)
    {
        var size = symmetric.Length;
        double[] matrix = new double[size * size], axes = new double[size * size];
        for (var i = 0; i < size; i++)
        {
            symmetric[i].CopyTo(matrix, i * size);
        }

        var eigenvalues = new Complex[size];
        var blockDiagonal = new double[size * size];
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(true, size, matrix, axes, eigenvalues, blockDiagonal);
        var (values, vectors) = (new double[size], new double[size][]);
        for (var k = 0; k < size; k++)
        {
            (values[k], vectors[k]) = (eigenvalues[k].Real, axes.AsSpan(k * size, size).ToArray());
        }

        return (values, vectors);
    }

    /// <summary>
    /// The lower triangular L with LLᵀ = BBᵀ and a positive diagonal, by Householder's reflections, which never form
    /// that product. MathNet's QR also builds Q, on threads of its own.
    /// </summary>
    /// <param name="rows">Of the square matrix B. They are overwritten, and returned as those of L.</param>
    public static double[][] Triangular(double[][] rows)
    {
        for (var j = 0; j < rows.Length; j++)
        {
            var normal = rows[j].AsSpan(j);
            var length = Normalize(normal);
            var sign = Math.CopySign(1, normal[0]);
            normal[0] += sign;
            for (var i = j + 1; i < rows.Length && length > 0; i++)
            {
                var rest = rows[i].AsSpan(j);
                VectorMath.AddScaled(rest, -VectorMath.Dot(rest, normal) / Math.Abs(normal[0]), normal);
                rest[0] *= -sign;
            }

            normal.Clear();
            normal[0] = length;
        }

        return rows;
    }

    /// <summary>The inverse of the first rows and columns of an upper triangular matrix.</summary>
    public static double[][] InverseOfUpper(double[][] upper, int size)
    {
        var inverse = new double[size][];
        for (var i = size - 1; i >= 0; i--)
        {
            inverse[i] = new double[size];
            inverse[i][i] = 1 / upper[i][i];
            for (var j = i + 1; j < size; j++)
            {
                VectorMath.AddScaled(inverse[i].AsSpan(j), -upper[i][j] / upper[i][i], inverse[j].AsSpan(j));
            }
        }

        return inverse;
    }

    /// <summary>Rows that are shorter than the last, as in a lower triangle, count as ending in zeros.</summary>
    public static double[][] Transposed(double[][] rows)
    {
        var columns = new double[rows[^1].Length][];
        for (var j = 0; j < columns.Length; j++)
        {
            columns[j] = new double[rows.Length];
            for (var i = 0; i < rows.Length; i++)
            {
                columns[j][i] = j < rows[i].Length ? rows[i][j] : 0;
            }
        }

        return columns;
    }

    // Returns the length that it had. The largest element is divided out first, so that no square overflows.
    private static double Normalize(Span<double> x)
    {
        var largest = 0.0;
        foreach (var element in x)
        {
            largest = Math.Max(largest, Math.Abs(element));
        }

        if (largest == 0)
        {
            return 0;
        }

        Elementwise.Scale(x, 1 / largest);
        var length = Math.Sqrt(VectorMath.Dot(x, x));
        Elementwise.Scale(x, 1 / length);
        return largest * length;
    }
}
