using MathNet.Numerics;
using Poise.Numerics;

namespace Poise.Modeling.Distributions;

/// <summary>
/// The elements that vary in a correlation matrix (those below the diagonal) or in its Cholesky factor (the diagonal
/// too, but for its first). A free coordinate is the inverse tanh of a partial correlation, and those are independent
/// betas on (−1, 1): Lewandowski, Kurowicka and Joe (2009), section 2.4.
/// </summary>
internal sealed class Lkj : JointDistribution
{
    private readonly Real _shape;
    private readonly bool _isFactor;

    public Lkj(Extent size, Real shape, bool isFactor)
        : base((size.Count * (size.Count - 1.0) / 2) + (isFactor ? Math.Max(0, size.Count - 1) : 0))
    {
        (Size, _shape, _isFactor) = (size, shape, isFactor);
        IsValid = Domain.Positive.Check(shape, nameof(Lkj), "shape");
        Cells = [.. from i in Rows from j in Enumerable.Range(0, isFactor ? i + 1 : i) select (i, j)];
    }

    public Extent Size { get; }

    public IReadOnlyList<(int Row, int Column)> Cells { get; }

    internal override IEnumerable<int> Moved => Enumerable.Range(0, Length).Where(k => Cells[k].Row != Cells[k].Column);

    /// <summary>All but the first, in which nothing varies.</summary>
    private IEnumerable<int> Rows => Enumerable.Range(0, Size.Count).Skip(1);

    public Vector Pack(Matrix matrix)
    {
        Mistake.RequireSame(Size.Count, matrix.RequireSquare(), "distribution and its value");
        return Cells.Select(cell => matrix[cell.Row, cell.Column]).ToArray();
    }

    public Matrix Unpack(Vector elements)
    {
        var matrix = Identity(Size);
        foreach (var (k, (i, j)) in Cells.Index())
        {
            matrix[j, i] = _isFactor ? 0 : elements[k];
            matrix[i, j] = elements[k];
        }

        return matrix;
    }

    internal override Real Density(Vector x) => Density(_isFactor ? Unpack(x) : Cholesky(Unpack(x)), _isFactor);

    internal override Real[] Constrain(Real[] free, out Real logJacobian)
    {
        var factor = Factor(free, out logJacobian);
        logJacobian += _isFactor ? 0 : LogJacobianOfProduct(factor);
        return Values(factor);
    }

    // Both forms have the same density in free coordinates, and this needs no second factorisation.
    internal override Real[] Prior(Real[] free, out Real logDensity)
    {
        var factor = Factor(free, out var logJacobian);
        logDensity = Density(factor, ofFactor: true) + logJacobian;
        return Values(factor);
    }

    internal override void Unconstrain(ReadOnlySpan<double> values, Func<Real, double> at, Span<double> free)
    {
        var matrix = Unpack(values.ToArray());
        double[] triangle = [.. Triangle(matrix).Select(element => element.Number)];
        if (!_isFactor)
        {
            PackedCholesky.Factor(triangle);
        }

        foreach (var i in Rows)
        {
            var row = triangle.AsSpan(PackedCholesky.RowStart(i), i + 1);
            var rowFree = free.Slice(PackedCholesky.RowStart(i - 1), i);
            var rest = row[i] > 0 ? row[i] : double.NaN;
            for (var j = i - 1; j >= 0; j--)
            {
                rowFree[j] = Math.Asinh(row[j] / rest);
                rest = double.Hypot(rest, row[j]);
            }

            rowFree[0] = Math.Abs(rest - 1) <= Simplex.Tolerance ? rowFree[0] : double.NaN;
        }
    }

    internal override void Draw(RandomSource random, Func<Real, double> at, Span<double> values)
    {
        var free = new double[Cells.Count(cell => cell.Row != cell.Column)];
        DrawFree(random, at, free);
        Array.ConvertAll(Values(Factor([.. free], out _)), value => value.Number).CopyTo(values);
    }

    internal override void DrawFree(RandomSource random, Func<Real, double> at, Span<double> free)
    {
        var next = 0;
        foreach (var (_, column) in Cells.Where(cell => cell.Row != cell.Column))
        {
            var shape = BetaShape(at(_shape), column).Number;
            free[next++] = 0.5 * (Variates.LogGamma(random, shape) - Variates.LogGamma(random, shape));
        }
    }

    internal override string Describe(Func<Real, string> words) =>
        $"{(_isFactor ? "LkjCholesky" : nameof(Lkj))}({Size.Count}, {words(_shape)})";

    private Real BetaShape(Real shape, int column) => shape + ((Size.Count - 2 - column) / 2.0);

    private Real[] Values(Matrix factor) => Pack(_isFactor ? factor : factor * Transpose(factor)).ToArray();

    private Real LogJacobianOfProduct(Matrix factor) => Sum(Rows.Select(i => (Size.Count - 1 - i) * Log(factor[i, i])));

    private Real Density(Matrix factor, bool ofFactor)
    {
        var logNormalizer = Sum(Rows.Select(i =>
        {
            var shape = BetaShape(_shape, i - 1);
            return (Size.Count - i) * ((((2 * shape) - 1) * Constants.Ln2) + LogBeta(shape, shape));
        }));
        var logDeterminant = 2 * Sum(Log(Diagonal(factor)));
        return ((_shape - 1) * logDeterminant) - logNormalizer + (ofFactor ? LogJacobianOfProduct(factor) : 0);
    }

    private Matrix Factor(Real[] free, out Real logJacobian)
    {
        var factor = Identity(Size);
        var next = 0;
        logJacobian = 0;
        foreach (var i in Rows)
        {
            Real logRest = 0;
            for (var j = 0; j < i; j++, next++)
            {
                factor[i, j] = j == 0 ? Tanh(free[next]) : Tanh(free[next]) * Exp(logRest);

                // The root of 1 − tanh² u is 2·eᵘ/(1 + e²ᵘ).
                var logSech = Constants.Ln2 + free[next] - Log1pExp(2 * free[next]);
                logJacobian += (2 * logSech) + logRest;
                logRest += logSech;
            }

            factor[i, i] = Exp(logRest);
        }

        return factor;
    }
}
