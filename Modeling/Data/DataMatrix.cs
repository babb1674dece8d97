namespace Poise.Modeling;

/// <summary>A matrix of the data, whose elements are plain numbers.</summary>
public sealed class DataMatrix : Matrix
{
    /// <summary>Copies numbers that are given row after row.</summary>
    public DataMatrix(int rows, int columns, ReadOnlySpan<double> values)
        : base(rows, columns, values.ToArray()) =>
        Mistake.RequireSame(rows * columns, values.Length, "matrix and its values");

    /// <summary>An element.</summary>
    public new double this[int row, int column] => (double)base[row, column];

    /// <summary>The element at whole numbers from the data.</summary>
    public new double this[double row, double column] => (double)base[row, column];

    /// <summary>A row.</summary>
    public new DataVector this[int row] => Row(row);

    /// <summary>A row.</summary>
    public new DataVector Row(int row) => new([.. base.Row(row).Select(element => (double)element)]);

    /// <summary>A column.</summary>
    public new DataVector Column(int column) => new([.. base.Column(column).Select(element => (double)element)]);
}
