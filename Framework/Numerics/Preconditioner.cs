using Poise.Persistence;

namespace Poise.Numerics;

/// <summary>
/// The L of a proposal covariance LLᵀ: diagonal, lower triangular, or a diagonal times a few <see cref="Stretches"/>.
/// It is immutable, and costs O(d) to apply unless it is triangular.
/// </summary>
internal sealed class Preconditioner
{
    // Below this dimension a whole triangle takes less time than one direction.
    private const int SmallestLowRank = 32;

    private readonly double[] _diagonal;
    private readonly Rows? _rows, _columns;
    private readonly Stretches _stretches;

    private Preconditioner(double[] diagonal, double[][]? lower, Stretches stretches)
    {
        (_diagonal, _stretches) = (diagonal, stretches);
        IsIdentity = lower is null && stretches.Rank == 0 && Elementwise.AreAll(diagonal, 1);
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

    /// <summary>The values are stored.</summary>
    private enum Form : byte
    {
        Triangular,
        Diagonal,
        LowRank,
    }

    public int Dimension => _diagonal.Length;

    public bool IsIdentity { get; }

    public bool IsNearIdentity =>
        _diagonal.Max() < 1.6 * _diagonal.Min() && _diagonal.All(element => element is > 0.6 and < 1.6);

    public double LogDeterminant => _diagonal.Sum(Math.Log) + _stretches.LogDeterminant;

    private Form Shape => _rows is not null ? Form.Triangular : _stretches.Rank > 0 ? Form.LowRank : Form.Diagonal;

    /// <summary>Whether it is a ridge too thin to follow without knowing its correlations.</summary>
    public bool IsThin => Marginal().LogDeterminant - LogDeterminant > 8 + Dimension;

    public static Preconditioner Identity(int dimension) => Diagonal([.. Enumerable.Repeat(1.0, dimension)]);

    public static Preconditioner Diagonal(double[] standardDeviations) => LowRank(standardDeviations, Stretches.None);

    public static Preconditioner LowRank(double[] diagonal, Stretches stretches) => new(diagonal, null, stretches);

    /// <param name="lower">L by rows; elements above the diagonal are ignored.</param>
    public static Preconditioner Dense(double[][] lower)
    {
        var (diagonal, isDiagonal) = (new double[lower.Length], true);
        for (var i = 0; i < lower.Length; i++)
        {
            diagonal[i] = lower[i][i];
            isDiagonal &= Elementwise.AreAll(lower[i].AsSpan(0, i), 0);
        }

        return new(diagonal, isDiagonal ? null : lower, Stretches.None);
    }

    /// <summary>Null unless the covariance is positive definite.</summary>
    public static Preconditioner? FromCovariance(int dimension, Func<int, int, double> covariance)
    {
        var factor = Cholesky.Of(dimension, covariance, tolerance: 1e-15);
        return factor.Independent.Count == dimension ? Dense(factor.Lower) : null;
    }

    /// <summary>The triangular factor of BBᵀ.</summary>
    /// <param name="columns">The columns of B.</param>
    public static Preconditioner FromColumns(IEnumerable<double[]> columns) =>
        Dense(Decompositions.Triangular(Decompositions.Transposed([.. columns])));

    /// <summary>The marginal standard deviations, less any resizing that follows the stretches.</summary>
    public double[] Widths() => [.. _diagonal.Select((element, i) =>
        _rows is null ? element * _stretches.RowLength(i) : Math.Sqrt(VectorMath.Dot(_rows[i], _rows[i])))];

    /// <summary>Keeps the marginal variances and drops the correlations.</summary>
    public Preconditioner Marginal() => Shape == Form.Diagonal ? this : Diagonal(Widths());

    /// <summary>The same covariance, in whichever form is quicker to apply.</summary>
    public Preconditioner Quickest() =>
        Shape == Form.LowRank && Dimension < Math.Max(SmallestLowRank, 4 * _stretches.Rank)
            ? FromColumns(Columns())
            : this;

    /// <summary>The columns of L: the whitened axes.</summary>
    public IEnumerable<double[]> Columns() => Enumerable.Range(0, Dimension).Select(j =>
    {
        var axis = new double[Dimension];
        axis[j] = 1;
        return Times(axis);
    });

    public double[] Times(ReadOnlySpan<double> x)
    {
        var product = new double[Dimension];
        Multiply(x, product);
        return product;
    }

    /// <summary>
    /// A factor of L·MMᵀ·Lᵀ, for a covariance MMᵀ that was measured in this one's whitened coordinates.
    /// </summary>
    public Preconditioner Times(Preconditioner whitened)
    {
        if (Shape == Form.Diagonal && whitened._rows is null)
        {
            return LowRank([.. _diagonal.Zip(whitened._diagonal, (a, b) => a * b)], whitened._stretches);
        }

        if (Shape == Form.LowRank && whitened.Shape == Form.Diagonal)
        {
            return LowRank(_diagonal, _stretches.Times(whitened._diagonal));
        }

        double[][] columns = [.. whitened.Columns().Select(column => Times(column))];
        return Shape == Form.LowRank || whitened.Shape == Form.LowRank
            ? FromColumns(columns)
            : Dense(Decompositions.Transposed(columns));
    }

    /// <summary>
    /// About the root mean square of L⁻¹'s singular values: how far a whitened step must grow to keep its rate.
    /// </summary>
    public double MeanPrecisionRoot() => Math.Sqrt(_diagonal.Average(element => 1 / (element * element)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<double> x, Span<double> product)
    {
        if (_columns is not null)
        {
            MatrixMath.MultiplyTriangular(_columns, lower: true, x, product);
        }
        else if (_stretches.Rank == 0)
        {
            Elementwise.Multiply(x, _diagonal, product);
        }
        else
        {
            x.CopyTo(product);
            _stretches.Apply(product[..x.Length]);
            Elementwise.Multiply(product[..x.Length], _diagonal, product);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyTransposed(ReadOnlySpan<double> x, Span<double> product)
    {
        if (_rows is not null)
        {
            MatrixMath.MultiplyTriangular(_rows, lower: false, x, product);
            return;
        }

        Elementwise.Multiply(x, _diagonal, product);
        if (_stretches.Rank > 0)
        {
            _stretches.ApplyTransposed(product[..x.Length]);
        }
    }

    /// <summary>whitened = L⁻¹(to − from).</summary>
    public void Whiten(ReadOnlySpan<double> from, ReadOnlySpan<double> to, Span<double> whitened)
    {
        for (var i = 0; i < whitened.Length; i++)
        {
            var explained = _rows is null ? 0 : VectorMath.Dot(whitened[..i], _rows[i]);
            whitened[i] = (to[i] - from[i] - explained) / _diagonal[i];
        }

        if (_stretches.Rank > 0)
        {
            _stretches.Undo(whitened);
        }
    }

    /// <summary>Turns a whitened gradient back into the gradient, in place: the inverse of Lᵀ.</summary>
    public void Unwhiten(Span<double> gradient)
    {
        _stretches.UndoTransposed(gradient);
        for (var i = gradient.Length - 1; i >= 0; i--)
        {
            var explained = _columns is null ? 0 : VectorMath.Dot(gradient[(i + 1)..], _columns[i][(i + 1)..]);
            gradient[i] = (gradient[i] - explained) / _diagonal[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistance(ReadOnlySpan<double> from, ReadOnlySpan<double> to, Span<double> scratch)
    {
        if (IsIdentity)
        {
            return VectorMath.SquaredDistance(from, to);
        }

        Whiten(from, to, scratch);
        return VectorMath.Dot(scratch, scratch);
    }

    /// <summary>Returns the stored preconditioner when loading, and an equal one when saving.</summary>
    public Preconditioner Sync(Archive archive)
    {
        var form = archive.Value(Shape);
        if (form != Form.Triangular)
        {
            var diagonal = archive.Array(_diagonal.ToArray());
            return LowRank(diagonal, form == Form.LowRank ? _stretches.Sync(archive) : Stretches.None);
        }

        double[] SyncRow(int i) => archive.Array(archive.IsLoading ? [] : _rows![i][..(i + 1)].ToArray());
        double[][] lower = [.. Enumerable.Range(0, Dimension).Select(SyncRow)];
        return archive.IsLoading ? Dense(lower) : this;
    }
}
