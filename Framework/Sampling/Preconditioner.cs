using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Sampling;

/// <summary>The lower-triangular L of a proposal covariance LLᵀ. It is immutable, and costs O(d) to apply unless it is dense.</summary>
internal sealed class Preconditioner
{
    private readonly double[] _diagonal;
    private readonly Rows? _rows, _columns;

    private Preconditioner(double[] diagonal, double[][]? lower)
    {
        _diagonal = diagonal;
        IsIdentity = lower is null && !diagonal.AsSpan().ContainsAnyExcept(1);
        if (lower is null)
        {
            return;
        }

        _rows = new Rows(Dimension, Dimension);
        _columns = new Rows(Dimension, Dimension);
        for (var i = 0; i < Dimension; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                _rows[i][j] = _columns[j][i] = lower[i][j];
            }
        }
    }

    public int Dimension => _diagonal.Length;

    public bool IsIdentity { get; }

    public bool IsNearIdentity => _diagonal.Max() < 1.6 * _diagonal.Min() && _diagonal.All(element => element is > 0.6 and < 1.6);

    public static Preconditioner Identity(int dimension) => Diagonal([.. Enumerable.Repeat(1.0, dimension)]);

    public static Preconditioner Diagonal(double[] standardDeviations) => new(standardDeviations, null);

    /// <param name="lower">L by rows; elements above the diagonal are ignored.</param>
    public static Preconditioner Dense(double[][] lower)
    {
        var isDiagonal = lower.Index().All(row => !row.Item.AsSpan(0, row.Index).ContainsAnyExcept(0));
        return new([.. lower.Select((row, i) => row[i])], isDiagonal ? null : lower);
    }

    /// <summary>Null unless the covariance is positive definite.</summary>
    public static Preconditioner? FromCovariance(int dimension, Func<int, int, double> covariance)
    {
        var factor = Cholesky.Of(dimension, covariance, tolerance: 1e-15);
        return factor.Independent.Count == dimension ? Dense(factor.Lower) : null;
    }

    /// <summary>Keeps the marginal variances and drops the correlations.</summary>
    public Preconditioner Marginal() =>
        _rows is null ? this : Diagonal([.. Enumerable.Range(0, Dimension).Select(i => Math.Sqrt(VectorKernels.Dot(_rows[i], _rows[i])))]);

    /// <summary>The factor L·M, for a covariance MMᵀ that was measured in this one's whitened coordinates.</summary>
    public Preconditioner Times(Preconditioner whitened)
    {
        if (_rows is null && whitened._rows is null)
        {
            return Diagonal([.. _diagonal.Zip(whitened._diagonal, (a, b) => a * b)]);
        }

        var product = new double[Dimension][];
        for (var i = 0; i < Dimension; i++)
        {
            product[i] = new double[Dimension];
            whitened.MultiplyTransposed(Row(i), product[i]);
        }

        return Dense(product);
    }

    /// <summary>About the root mean square of L⁻¹'s singular values: how far a whitened step must grow to keep its acceptance rate.</summary>
    public double MeanPrecisionRoot() => Math.Sqrt(_diagonal.Average(element => 1 / (element * element)));

    public void Multiply(ReadOnlySpan<double> x, Span<double> product) => Apply(_columns, lower: true, x, product);

    public void MultiplyTransposed(ReadOnlySpan<double> x, Span<double> product) => Apply(_rows, lower: false, x, product);

    /// <summary>whitened = L⁻¹(to − from).</summary>
    public void Whiten(ReadOnlySpan<double> from, ReadOnlySpan<double> to, Span<double> whitened)
    {
        for (var i = 0; i < whitened.Length; i++)
        {
            var explained = _rows is null ? 0 : VectorKernels.Dot(whitened[..i], _rows[i]);
            whitened[i] = (to[i] - from[i] - explained) / _diagonal[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistance(ReadOnlySpan<double> from, ReadOnlySpan<double> to, Span<double> scratch)
    {
        if (IsIdentity)
        {
            return VectorKernels.SquaredDistance(from, to);
        }

        Whiten(from, to, scratch);
        return VectorKernels.Dot(scratch, scratch);
    }

    /// <summary>Returns the stored preconditioner when loading, and this one when saving.</summary>
    public Preconditioner Sync(Archive archive)
    {
        if (archive.Value(_rows is null))
        {
            return Diagonal(archive.Array(_diagonal.ToArray()));
        }

        double[][] lower = [.. Enumerable.Range(0, Dimension).Select(i => archive.Array(Row(i)[..(i + 1)]))];
        return archive.IsLoading ? Dense(lower) : this;
    }

    private double[] Row(int index)
    {
        var row = _rows is null ? new double[Dimension] : _rows[index].ToArray();
        row[index] = _diagonal[index];
        return row;
    }

    private void Apply(Rows? columns, bool lower, ReadOnlySpan<double> x, Span<double> product)
    {
        if (columns is null)
        {
            TensorPrimitives.Multiply(x, _diagonal, product);
        }
        else
        {
            VectorKernels.MultiplyTriangular(columns, lower, x, product);
        }
    }
}
