namespace Poise.Numerics;

/// <summary>
/// The Cholesky factor of a covariance that may be singular. MathNet's throws at the first bad pivot, where callers
/// here need to know which variables depend on earlier ones.
/// </summary>
internal sealed class Cholesky
{
    private Cholesky(double[][] lower, List<int> independent)
    {
        Lower = lower;
        Independent = independent;
    }

    /// <summary>The factor over the independent variables; row i has i + 1 elements.</summary>
    public double[][] Lower { get; }

    /// <summary>The variables that are no linear function of earlier ones.</summary>
    public IReadOnlyList<int> Independent { get; }

    public double LogDeterminant => Lower.Sum(row => 2 * Math.Log(row[^1]));

    /// <param name="size">The number of variables.</param>
    /// <param name="covariance">The element (i, j), asked for only with j ≤ i.</param>
    /// <param name="tolerance">
    /// A variable is dependent when earlier ones leave at most this fraction of its variance.
    /// </param>
    public static Cholesky Of(int size, Func<int, int, double> covariance, double tolerance)
    {
        List<double[]> lower = [];
        List<int> independent = [];
        for (var i = 0; i < size; i++)
        {
            var row = new double[lower.Count + 1];
            for (var j = 0; j < lower.Count; j++)
            {
                row[j] = (covariance(i, independent[j]) - VectorMath.Dot(row.AsSpan(0, j), lower[j])) / lower[j][j];
            }

            var variance = covariance(i, i);
            var residual = variance - VectorMath.Dot(row, row);
            if (residual > tolerance * variance && double.IsFinite(residual))
            {
                row[^1] = Math.Sqrt(residual);
                lower.Add(row);
                independent.Add(i);
            }
        }

        return new([.. lower], independent);
    }
}
