using Poise.Numerics;
using static Poise.Numerics.Decompositions;

namespace Poise.Tuning.Covariance;

/// <summary>Solves Σ·G·Σ = C within a subspace, for draws whose coordinates are already scaled.</summary>
internal static class SubspaceFit
{
    private const int PowerIterations = 3;

    // The smallest eigenvalue, as a share of the largest, that double precision still resolves.
    private const double Resolution = 1e-14;

    public static Stretches InAllDirections(ScoredDraws draws) =>
        Solve(Transposed(draws.Points), Transposed(draws.Gradients), direction => direction);

    /// <summary>
    /// Where the scaling is right, point + gradient is 0; along a direction of variance λ it has variance λ + 1/λ − 2.
    /// So its leading principal components are the directions that are furthest off, wide or narrow.
    /// </summary>
    public static Stretches InWorstDirections(ScoredDraws draws, int rank)
    {
        double[][] residuals = [.. draws.Points.Zip(draws.Gradients, (x, g) => Combination([x, g], [1, 1]))];
        var basis =
            Orthonormal(Enumerable.Range(0, rank).Select(k => residuals[k * residuals.Length / rank].ToArray()));
        for (var iteration = 0; iteration < PowerIterations; iteration++)
        {
            basis = Orthonormal(Products(basis, residuals).Select(weights => Combination(residuals, weights)));
        }

        return Solve(
            Products(basis, draws.Points), Products(basis, draws.Gradients), weights => Combination(basis, weights));
    }

    // With C = BBᵀ and BᵀGB = VS²Vᵀ, Σ = B·V·S⁻¹·Vᵀ·Bᵀ. A row of the arguments is a coordinate's series.
    private static Stretches Solve(double[][] points, double[][] gradients, Func<double[], double[]> toDirection)
    {
        if (points.Length == 0 || Lower(Products(points, points)) is not { } lower)
        {
            return Stretches.None;
        }

        double[][] turned = [.. Transposed(lower).Select(column => Combination(gradients, column))];
        if (Resolved(Products(turned, turned)) is not var (squares, vectors))
        {
            return Stretches.None;
        }

        var factor =
            Products(lower, [.. vectors.Select((vector, k) => Combination([vector], [Math.Pow(squares[k], -0.25)]))]);
        return Resolved(Products(factor, factor)) is var (variances, axes)
            ? new([.. axes.Select(toDirection)], Array.ConvertAll(variances, Math.Sqrt), [])
            : Stretches.None;
    }

    private static double[][]? Lower(double[][] covariance)
    {
        var factor = Cholesky.Of(covariance.Length, (i, j) => covariance[i][j], Resolution);
        return factor.Independent.Count < covariance.Length
            ? null
            : Array.ConvertAll(factor.Lower, row => (double[])[.. row, .. new double[covariance.Length - row.Length]]);
    }

    private static (double[] Values, double[][] Vectors)? Resolved(double[][] symmetric)
    {
        if (symmetric.Select((row, i) => row[i]).Sum() is not (> 0 and < 1e150))
        {
            return null;
        }

        var (values, vectors) = Eigen(symmetric);
        return (Array.ConvertAll(values, value => Math.Max(value, Resolution * values[^1])), vectors);
    }

    // Gram–Schmidt, twice over for accuracy. It drops vectors that add nothing, which MathNet's QR cannot.
    private static double[][] Orthonormal(IEnumerable<double[]> vectors)
    {
        List<double[]> basis = [];
        foreach (var vector in vectors)
        {
            var before = VectorMath.Dot(vector, vector);
            foreach (var earlier in basis.Concat(basis))
            {
                VectorMath.AddScaled(vector, -VectorMath.Dot(vector, earlier), earlier);
            }

            if (VectorMath.Dot(vector, vector) is var after && after > Resolution * Resolution * before)
            {
                Elementwise.Scale(vector, 1 / Math.Sqrt(after));
                basis.Add(vector);
            }
        }

        return [.. basis];
    }

    /// <summary>A·Bᵀ. MathNet's managed product is several times slower, and starts threads of its own.</summary>
    private static double[][] Products(double[][] a, double[][] b) => Array.ConvertAll(a, row =>
    {
        var products = new double[b.Length];
        MatrixMath.Multiply(b, row, products);
        return products;
    });

    private static double[] Combination(double[][] rows, double[] weights)
    {
        var sum = new double[rows[0].Length];
        MatrixMath.AddCombination(sum, rows, weights);
        return sum;
    }
}
