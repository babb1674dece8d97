using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Poise.Plugins.Targets.Kernels;

namespace Poise.Plugins.Targets.Regressions;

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

    /// <summary>R by rows; the last column belongs to y, and its last element is the root of the residual sum of squares.</summary>
    public double[][] Factor { get; private init; } = [.. Enumerable.Range(0, coefficients + 1).Select(_ => new double[coefficients + 1])];

    /// <summary>A column of the next chunk, all zeros until the caller fills it. The last is y.</summary>
    public Span<double> Column(int column) => _chunk.AsSpan(column * ChunkRows, ChunkRows);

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

    /// <summary>A copy with a further row weight(j)·(βⱼ − target(j)) for each coefficient.</summary>
    public LeastSquares WithPenalty(Func<int, double> weight, Func<int, double> target)
    {
        var copy = new LeastSquares(coefficients) { Factor = [.. Factor.Select(row => row.ToArray())] };
        for (var j = 0; j < coefficients; j++)
        {
            copy.Column(j)[j % ChunkRows] = weight(j);
            copy.Column(coefficients)[j % ChunkRows] = weight(j) * target(j);
            if ((j + 1) % ChunkRows == 0 || j + 1 == coefficients)
            {
                copy.Absorb();
            }
        }

        return copy;
    }

    /// <summary>The first column that is a linear function of those before it.</summary>
    public int? FirstDependent() =>
        Enumerable.Range(0, coefficients).Where(j => Math.Abs(Factor[j][j]) <= RankTolerance * ColumnNorm(j)).Cast<int?>().FirstOrDefault();

    /// <summary>The coefficients of the first <paramref name="column"/> columns that best explain that one; by default, y.</summary>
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

        return PowerSums.Total(even + odd);
    }

    private Span<Vector256<double>> Vectors(int column) => MemoryMarshal.Cast<double, Vector256<double>>(Column(column));
}
