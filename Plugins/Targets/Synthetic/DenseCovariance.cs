using Poise.Numerics;
using static Poise.Numerics.Decompositions;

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

        for (var j = 0; j < dimension; j++)
        {
            for (var i = j + 1; i < dimension; i++)
            {
                if (Math.Abs(rows[i][j] - rows[j][i]) > 1e-10 * Math.Sqrt(Math.Abs(rows[i][i] * rows[j][j])))
                {
                    throw new InputException(
                        $"covariance[{i}][{j}]", $"differs from [{j}][{i}]. Make the matrix symmetric.");
                }
            }
        }

        var cholesky = Cholesky.Of(dimension, (i, j) => rows[i][j], tolerance: 0);
        if (cholesky.Independent.Count < dimension)
        {
            throw new InputException(
                "covariance",
                "is not positive definite. Variances must be above 0, and no combination of coordinates may have a "
                + "variance of 0 or less.");
        }

        _factor = cholesky.Lower;
        _inverse = Transposed(InverseOfUpper(Transposed(_factor), dimension));
    }

    /// <summary>−|L⁻¹x|²/2, and its gradient unless that span is empty.</summary>
    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        gradient.Clear();
        var squares = 0.0;
        for (var i = 0; i < point.Length; i++)
        {
            var row = _inverse[i].AsSpan(0, i + 1);
            var whitened = VectorMath.ShortDot(row, point);
            squares += whitened * whitened;
            if (!gradient.IsEmpty)
            {
                VectorMath.AddScaled(gradient[..row.Length], -whitened, row);
            }
        }

        return -squares / 2;
    }

    /// <summary>Multiplies by L in place.</summary>
    public void Colour(Span<double> noise)
    {
        for (var i = noise.Length - 1; i >= 0; i--)
        {
            noise[i] = VectorMath.ShortDot(_factor[i], noise);
        }
    }
}
