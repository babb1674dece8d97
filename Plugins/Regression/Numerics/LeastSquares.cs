using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Regression.Numerics;

/// <summary>
/// The triangular factor of [X | y], updated by Householder reflections a chunk of rows at a time. MathNet's QR needs
/// the whole matrix twice over, and the normal equations would square the condition number.
/// </summary>
internal sealed class LeastSquares(int coefficients)
{
    public const int ChunkRows = 256;

    // A column that earlier ones explain to twelve digits is collinear with them.
    private const double RankTolerance = 1e-12;

    private readonly double[] _chunk = new double[(coefficients + 1) * ChunkRows];
    private double[][]? _inverse;

    /// <summary>R by rows. The last column is y's, and ends in the root of the residual sum of squares.</summary>
    public double[][] Factor { get; init; } =
        [.. Enumerable.Range(0, coefficients + 1).Select(_ => new double[coefficients + 1])];

    /// <summary>The root of the least sum of squared residuals.</summary>
    public double ResidualNorm => Math.Abs(Factor[^1][^1]);

    /// <summary>Fills a row of the next chunk, which is otherwise all zeros. The column after the last is y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int row, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        for (var k = 0; k < columns.Length; k++)
        {
            _chunk[(columns[k] * ChunkRows) + row] = values[k];
        }
    }

    public double ColumnNorm(int column) => Math.Sqrt(Factor.Sum(row => row[column] * row[column]));

    /// <summary>Folds the chunk into the factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Absorb()
    {
        for (var j = 0; j <= coefficients; j++)
        {
            var reflector = Vectors(j);
            var (row, squares) = (Factor[j], Dot(reflector, reflector));
            if (squares == 0)
            {
                continue;
            }

            var diagonal = -Math.CopySign(Math.Sqrt((row[j] * row[j]) + squares), row[j]);
            var head = row[j] - diagonal;
            for (var k = j + 1; k <= coefficients; k++)
            {
                var column = Vectors(k);
                var projection = ((head * row[k]) + Dot(reflector, column)) / (diagonal * head);
                row[k] += projection * head;
                for (var i = 0; i < column.Length; i++)
                {
                    column[i] += reflector[i] * projection;
                }
            }

            row[j] = diagonal;
        }

        Array.Clear(_chunk);
    }

    /// <summary>A copy with the rows of a penalty added.</summary>
    public LeastSquares With(IEnumerable<(int[] Columns, double[] Values)> penalty)
    {
        var copy = new LeastSquares(coefficients) { Factor = [.. Factor.Select(row => row.ToArray())] };
        foreach (var chunk in penalty.Chunk(ChunkRows))
        {
            foreach (var (place, (columns, values)) in chunk.Index())
            {
                copy.Set(place, columns, values);
            }

            copy.Absorb();
        }

        return copy;
    }

    public bool HasDependentColumn => Enumerable.Range(0, coefficients).Any(IsDependent);

    /// <summary>
    /// The columns that are linear functions of those before them, each with the coefficients of that function.
    /// </summary>
    public List<(int Column, double[] Parts)> Dependents()
    {
        var rest = With([]);
        List<(int, double[])> found = [];
        foreach (var j in Enumerable.Range(0, coefficients).Where(rest.IsDependent))
        {
            found.Add((j, rest.Solve(j)));
            rest.Remove(j);
        }

        return found;
    }

    /// <summary>
    /// |R·(β, −1)|², the sum of squared residuals. A gradient that is not empty gains that of −½ of it.
    /// </summary>
    /// <param name="solution">β.</param>
    /// <param name="unit">What each residual is divided by.</param>
    /// <param name="gradient">Added to.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ResidualSquares(ReadOnlySpan<double> solution, double unit, Span<double> gradient)
    {
        var squares = 0.0;
        for (var i = 0; i < Factor.Length; i++)
        {
            var row = Factor[i].AsSpan(i, coefficients - i);
            var residual = (Factor[i][^1] - VectorMath.ShortDot(row, solution[i..])) / unit;
            squares += residual * residual;
            if (!gradient.IsEmpty)
            {
                VectorMath.AddScaled(gradient[i..coefficients], residual / unit, row);
            }
        }

        return squares;
    }

    /// <summary>a′(X′X)⁻¹a, for the vector a with the entries given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Variance(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        _inverse ??= Decompositions.InverseOfUpper(Factor, coefficients);
        var sum = _chunk.AsSpan(0, coefficients);
        for (var k = 0; k < columns.Length; k++)
        {
            VectorMath.AddScaled(sum[columns[k]..], values[k], _inverse[columns[k]].AsSpan(columns[k]));
        }

        var variance = VectorMath.ShortDot(sum, sum);
        sum.Clear();
        return variance;
    }

    /// <summary>x with X′X·x = <paramref name="right"/>.</summary>
    public double[] SolveNormal(double[] right)
    {
        var x = right.ToArray();
        for (var i = 0; i < coefficients; i++)
        {
            x[i] /= Factor[i][i];
            VectorMath.AddScaled(x.AsSpan(i + 1), -x[i], Factor[i].AsSpan((i + 1)..coefficients));
        }

        for (var i = coefficients - 1; i >= 0; i--)
        {
            var known = VectorMath.ShortDot(Factor[i].AsSpan((i + 1)..coefficients), x.AsSpan(i + 1));
            x[i] = (x[i] - known) / Factor[i][i];
        }

        return x;
    }

    /// <summary>The coefficients of the columns before one that best explain it; by default, y.</summary>
    public double[] Solve(int? column = null)
    {
        var solution = new double[column ?? coefficients];
        for (var i = solution.Length - 1; i >= 0; i--)
        {
            var rest = Factor[i][solution.Length];
            for (var j = i + 1; j < solution.Length; j++)
            {
                rest -= Factor[i][j] * solution[j];
            }

            solution[i] = rest / Factor[i][i];
        }

        return solution;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<Vector256<double>> x, ReadOnlySpan<Vector256<double>> y)
    {
        Vector256<double> even = default, odd = default;
        for (var i = 0; i < x.Length; i += 2)
        {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }

        return VectorMath.Total(even + odd);
    }

    private bool IsDependent(int column) => Math.Abs(Factor[column][column]) <= RankTolerance * ColumnNorm(column);

    // Rotates a dependent column's row into the later ones, and leaves a row that gives the column no part in them.
    private void Remove(int column)
    {
        var row = Factor[column];
        for (var k = column + 1; k <= coefficients; k++)
        {
            var (other, length) = (Factor[k], double.Hypot(Factor[k][k], row[k]));
            var (cosine, sine) = (other[k] / length, row[k] / length);
            for (var l = k; l <= coefficients && length > 0; l++)
            {
                (other[l], row[l]) = ((cosine * other[l]) + (sine * row[l]), (cosine * row[l]) - (sine * other[l]));
            }
        }

        Array.Clear(row);
        row[column] = 1;
    }

    private Span<Vector256<double>> Vectors(int column) =>
        MemoryMarshal.Cast<double, Vector256<double>>(_chunk.AsSpan(column * ChunkRows, ChunkRows));
}
