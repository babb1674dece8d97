using static Poise.Numerics.PackedCholesky;

namespace Poise.Numerics;

/// <summary>The Cholesky factor of a covariance that may be singular.</summary>
/// <param name="Lower">Row i has i + 1 elements. A dependent variable's column is 0.</param>
/// <param name="Independent">The variables that are no linear function of earlier ones.</param>
internal sealed record Cholesky(double[][] Lower, IReadOnlyList<int> Independent)
{
    public double LogDeterminant => Independent.Sum(i => 2 * Math.Log(Lower[i][i]));

    /// <summary>The covariance (i, j) is asked for only with j ≤ i. The tolerance is a share of a variance.</summary>
    public static Cholesky Of(int size, Func<int, int, double> covariance, double tolerance)
    {
        var triangle = new double[RowStart(size)];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                triangle[RowStart(i) + j] = covariance(i, j);
            }
        }

        Factor(triangle, tolerance, dependent: 0);
        int[] variables = [.. Enumerable.Range(0, size)];
        var lower = Array.ConvertAll(variables, i => triangle[RowStart(i)..RowStart(i + 1)]);
        return new(lower, Array.FindAll(variables, i => lower[i][i] > 0));
    }
}
