using MathNet.Numerics.LinearAlgebra;

namespace Poise.Plugins.Targets.Synthetic;

/// <summary>A zero-mean normal with any covariance LLᵀ.</summary>
internal sealed class DenseCovariance
{
    private readonly double[][] _factor, _inverse;

    public DenseCovariance(IReadOnlyList<IReadOnlyList<double>> rows, int dimension)
    {
        if (rows.Count != dimension || rows.Any(row => row.Count != dimension))
        {
            throw new InputException("covariance", $"must be {dimension} rows of {dimension} numbers.");
        }

        var covariance = Matrix<double>.Build.DenseOfRows(rows);
        foreach (var (i, j, value) in covariance.EnumerateIndexed())
        {
            if (Math.Abs(value - covariance[j, i]) > 1e-10 * Math.Sqrt(Math.Abs(covariance[i, i] * covariance[j, j])))
            {
                throw new InputException(
                    $"covariance[{i}][{j}]", $"differs from [{j}][{i}]. Make the matrix symmetric.");
            }
        }

        try
        {
            var factor = covariance.Cholesky().Factor;
            (_factor, _inverse) = (factor.ToRowArrays(), factor.Inverse().ToRowArrays());
        }
        catch (ArgumentException)
        {
            throw new InputException(
                "covariance",
                "is not positive definite. Variances must be above 0, and no combination of coordinates may have a "
                + "variance of 0 or less.");
        }
    }

    /// <summary>−|L⁻¹x|²/2, and its gradient unless that span is empty.</summary>
    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        gradient.Clear();
        var squares = 0.0;
        for (var i = 0; i < point.Length; i++)
        {
            var row = _inverse[i].AsSpan(0, i + 1);
            var whitened = Dot(row, point);
            squares += whitened * whitened;
            for (var j = 0; j <= i && !gradient.IsEmpty; j++)
            {
                gradient[j] -= whitened * row[j];
            }
        }

        return -squares / 2;
    }

    /// <summary>Multiplies by L in place.</summary>
    public void Colour(Span<double> noise)
    {
        for (var i = noise.Length - 1; i >= 0; i--)
        {
            noise[i] = Dot(_factor[i].AsSpan(0, i + 1), noise);
        }
    }

    private static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var j = 0; j < row.Length; j++)
        {
            sum += row[j] * x[j];
        }

        return sum;
    }
}
