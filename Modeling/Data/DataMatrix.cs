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

    /// <summary>The row at a whole number from the data.</summary>
    public new DataVector this[double row] => Row(row);

    /// <summary>A row.</summary>
    public new DataVector Row(int row) => DataVector.Of(Numbers(base.Row(row)));

    /// <inheritdoc cref="this[double]"/>
    public new DataVector Row(double row) => DataVector.Of(Numbers(base.Row(row)));

    /// <summary>A column.</summary>
    public new DataVector Column(int column) => DataVector.Of(Numbers(base.Column(column)));

    /// <summary>The column at a whole number from the data.</summary>
    public new DataVector Column(double column) => DataVector.Of(Numbers(base.Column(column)));

    // An element may have been set to a parameter, through the base class.
    private static Vector Numbers(Vector elements) => elements.All(element => element.IsConstant)
        ? elements
        : throw Mistake.Of($"This matrix of the data now holds a parameter. Declare it as Matrix, not as var.");
}
