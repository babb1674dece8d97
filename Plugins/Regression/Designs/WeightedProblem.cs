namespace Poise.Plugins.Regression.Designs;

/// <summary>
/// Weighted least squares on a design. Reflections cost rows × coefficients², so a design that is mostly the zeros of
/// wide factors goes through its normal equations instead, unless they would lose too many digits.
/// </summary>
/// <param name="design">The rows, each of which counts by its mass.</param>
/// <param name="information">Each row's further weight.</param>
/// <param name="target">What each row is to be fitted to.</param>
internal sealed class WeightedProblem(Design design, Func<int, double> information, Func<int, double> target)
{
    // The normal equations keep about nine digits while each column has this share of its square to itself.
    private const double LeastPivot = 1e-7;

    private const int LeastColumnsPerEntry = 4;

    private double[][]? _products;
    private LeastSquares? _reflected, _unpenalised;

    private delegate void RowAction(int index, ReadOnlySpan<int> columns, ReadOnlySpan<double> values);

    public LeastSquares Unpenalised => _unpenalised ??= Factorise([]);

    /// <summary>The factor of the rows together with those of a penalty, whose last column is the target.</summary>
    public LeastSquares Factorise(IReadOnlyList<(int[] Columns, double[] Values)> penalty)
    {
        var isSparse = design.Coefficients > LeastColumnsPerEntry * design.Matrix.Strips.Count
            && design.Matrix.Strips.Any(strip => strip.IsWide);
        return (isSparse ? ByCholesky(penalty) : null) ?? (_reflected ??= Reflect()).With(penalty);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProducts(double[][] products, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        for (var a = 0; a < columns.Length; a++)
        {
            for (var b = a; b < columns.Length; b++)
            {
                products[Math.Min(columns[a], columns[b])][Math.Max(columns[a], columns[b])] += values[a] * values[b];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForEachRow(RowAction action)
    {
        var (columns, values) = (new int[design.Matrix.Strips.Count + 1], new double[design.Matrix.Strips.Count + 1]);
        for (var i = 0; i < design.Count; i++)
        {
            var count = design.Matrix.Read(design.Rows[i], columns, values) + 1;
            (columns[count - 1], values[count - 1]) = (design.Coefficients, target(i));
            var root = Math.Sqrt(design.Mass(i) * information(i));
            foreach (ref var value in values.AsSpan(0, count))
            {
                value = root == 0 ? 0 : value * root;
            }

            action(i, columns.AsSpan(0, count), values.AsSpan(0, count));
        }
    }

    private LeastSquares Reflect()
    {
        var problem = new LeastSquares(design.Coefficients);
        ForEachRow((i, columns, values) =>
        {
            problem.Set(i % LeastSquares.ChunkRows, columns, values);
            if ((i + 1) % LeastSquares.ChunkRows == 0 || i + 1 == design.Count)
            {
                problem.Absorb();
            }
        });
        return problem;
    }

    private LeastSquares? ByCholesky(IReadOnlyList<(int[] Columns, double[] Values)> penalty)
    {
        var size = design.Coefficients + 1;
        if (_products is null)
        {
            _products = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
            ForEachRow((_, columns, values) => AddProducts(_products, columns, values));
        }

        var products = Array.ConvertAll(_products, row => row.ToArray());
        foreach (var (columns, values) in penalty)
        {
            AddProducts(products, columns, values);
        }

        var factor = Cholesky.Of(size, (i, j) => products[j][i], LeastPivot);
        return factor.Independent.Count == size
            ? new(design.Coefficients) { Factor = Decompositions.Transposed(factor.Lower) }
            : null;
    }
}
