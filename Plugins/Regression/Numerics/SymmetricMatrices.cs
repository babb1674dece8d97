namespace Poise.Plugins.Regression.Numerics;

/// <summary>
/// Many small symmetric matrices of one size in one array, where MathNet would make an object of each.
/// </summary>
internal sealed class SymmetricMatrices(int count, int size)
{
    private readonly double[] _values = new double[count * size * size];

    public int Size => size;

    public ref double this[int matrix, int row, int column] => ref _values[(((matrix * size) + row) * size) + column];

    public SymmetricMatrices Copy()
    {
        var copy = new SymmetricMatrices(count, size);
        _values.CopyTo(copy._values, 0);
        return copy;
    }

    /// <summary>One element of every matrix.</summary>
    public double[] Across(int row, int column) => [.. Enumerable.Range(0, count).Select(i => this[i, row, column])];

    /// <summary>Adds weight·vv′.</summary>
    public void AddSquare(int matrix, double weight, ReadOnlySpan<double> vector)
    {
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                this[matrix, row, column] += weight * vector[row] * vector[column];
            }
        }
    }

    /// <summary>
    /// The sweep operator (Goodnight, 1979) on the first pivots: [A B; B′ D] becomes [−A⁻¹ A⁻¹B; B′A⁻¹ D − B′A⁻¹B].
    /// </summary>
    public void Sweep(int matrix, int pivots)
    {
        for (var k = 0; k < pivots; k++)
        {
            var pivot = this[matrix, k, k];
            for (var row = 0; row < size; row++)
            {
                for (var column = 0; column < size && row != k; column++)
                {
                    this[matrix, row, column] -= column == k
                        ? 0
                        : this[matrix, row, k] * this[matrix, k, column] / pivot;
                }
            }

            for (var other = 0; other < size; other++)
            {
                this[matrix, k, other] = this[matrix, other, k] /= pivot;
            }

            this[matrix, k, k] = -1 / pivot;
        }
    }
}
