namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Decides whether some direction d ≠ 0 has aᵢ·d ≥ 0 for every one of many sparse vectors aᵢ that span their space.
/// By Stiemke's lemma none has just if Σ λᵢaᵢ = 0 for some λ > 0, which the first phase of the revised simplex
/// method seeks; if it fails, its prices are such a direction. MathNet has no linear programs, and the solvers that
/// are kept for .NET bring native code.
/// </summary>
/// <remarks>
/// With λ = u + μ the equations are Σ μᵢaᵢ = −Σ uᵢaᵢ, μ ≥ 0. Random u leave no vertex degenerate, so the method cannot
/// cycle, and it has succeeded just when no artificial variable is left. Vectors are priced a batch at a time, so
/// that data which overlap are seldom read twice.
/// </remarks>
internal sealed class ConeProgram
{
    // A vector that is less than this far on the wrong side of a direction counts as on it.
    private const double Tolerance = 1e-10;

    private const int BatchSize = 512, MostPivotsPerDimension = 200;

    private readonly Reader _read;
    private readonly int _count, _dimension;
    private readonly int[] _columns;
    private readonly double[] _values, _solution, _prices;
    private readonly bool[] _isArtificial;

    // The inverse of the basis, by columns.
    private readonly double[][] _inverse;
    private int _next;

    public ConeProgram(int count, int dimension, Reader read)
    {
        (_count, _dimension, _read) = (count, dimension, read);
        (_columns, _values) = (new int[dimension], new double[dimension]);
        (_solution, _prices) = (new double[dimension], new double[dimension]);
        _isArtificial = [.. Enumerable.Repeat(true, dimension)];
        var random = new RandomSource(1);
        for (var i = 0; i < count; i++)
        {
            var weight = 1 + random.NextUniform();
            for (var k = read(i, _columns, _values) - 1; k >= 0; k--)
            {
                _solution[_columns[k]] -= weight * _values[k];
            }
        }

        _inverse = [.. Enumerable.Range(0, dimension).Select(_ => new double[dimension])];
        for (var j = 0; j < dimension; j++)
        {
            _prices[j] = _inverse[j][j] = Math.CopySign(1, _solution[j]);
            _solution[j] = Math.Abs(_solution[j]);
        }
    }

    /// <summary>Writes a vector's entries, the largest of size 1, and returns their number.</summary>
    public delegate int Reader(int index, Span<int> columns, Span<double> values);

    /// <summary>Such a direction, or null if there is none.</summary>
    public double[]? Direction()
    {
        for (var pivots = 0; _isArtificial.Contains(true); pivots++)
        {
            if (Entering() is not { } entering)
            {
                return Array.ConvertAll(_prices, price => -price);
            }

            Pivot(pivots < MostPivotsPerDimension * (_dimension + 1)
                ? entering
                : throw new InputException(
                    "data", "rounding kept the check for separation from ending. Rescale the predictors."));
        }

        return null;
    }

    // The vector that most lowers the sum of the artificial variables, in the first batch that has one.
    private int? Entering()
    {
        var (best, gain) = ((int?)null, Tolerance * _prices.Max(Math.Abs));
        for (var seen = 0; seen < _count && (best is null || seen % BatchSize != 0); seen++)
        {
            var product = 0.0;
            for (var k = _read(_next, _columns, _values) - 1; k >= 0; k--)
            {
                product += _prices[_columns[k]] * _values[k];
            }

            (best, gain) = product > gain ? (_next, product) : (best, gain);
            _next = (_next + 1) % _count;
        }

        return best;
    }

    private void Pivot(int entering)
    {
        var change = new double[_dimension];
        for (var k = _read(entering, _columns, _values) - 1; k >= 0; k--)
        {
            VectorMath.AddScaled(change, _values[k], _inverse[_columns[k]]);
        }

        var least = Tolerance / _dimension * change.Max();
        var leaving = Enumerable.Range(0, _dimension).Where(i => change[i] > least)
            .MinBy(i => _solution[i] / change[i]);
        foreach (var column in _inverse.Append(_solution).Where(column => column[leaving] != 0))
        {
            var step = column[leaving] / change[leaving];
            VectorMath.AddScaled(column, -step, change);
            column[leaving] = step;
        }

        _isArtificial[leaving] = false;
        var costs = Array.ConvertAll(_isArtificial, isArtificial => isArtificial ? 1.0 : 0);
        for (var j = 0; j < _dimension; j++)
        {
            _solution[j] = Math.Max(0, _solution[j]);
            _prices[j] = VectorMath.ShortDot(costs, _inverse[j]);
        }
    }
}
