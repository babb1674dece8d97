namespace Poise.Modeling;

/// <summary>Expressions in rows and columns, indexed from 0. <c>*</c> is the matrix product.</summary>
public partial class Matrix
{
    // Data stay plain numbers until an element is set.
    private double[]? _numbers;
    private Real[]? _elements;
    private Graphs.ConstantRows? _constantRows;

    /// <summary>A matrix of zeros, whose elements can be set.</summary>
    public Matrix(Extent rows, Extent columns)
        : this(rows, columns, new double[Extent.Checked((double)rows.Count * columns.Count)])
    {
    }

    internal Matrix(Extent rows, Extent columns, double[] numbers) =>
        (RowExtent, ColumnExtent, _numbers) = (rows, columns, numbers);

    internal Matrix(Extent rows, Extent columns, Func<int, int, Real> element)
    {
        (RowExtent, ColumnExtent) = (rows, columns);
        _elements = new Real[Extent.Checked((double)Rows * Columns)];
        for (var i = 0; i < _elements.Length; i++)
        {
            _elements[i] = element(i / Columns, i % Columns);
        }
    }

    /// <summary>The number of rows.</summary>
    public int Rows => RowExtent.Count;

    /// <summary>The number of columns.</summary>
    public int Columns => ColumnExtent.Count;

    internal Extent RowExtent { get; }

    internal Extent ColumnExtent { get; }

    /// <summary>Where it comes from, if its rows are those of the data.</summary>
    internal Origin? Origin { get; set; }

    /// <summary>An element.</summary>
    public Real this[int row, int column]
    {
        get => _elements is null ? _numbers![Position(row, column)] : _elements[Position(row, column)];
        set
        {
            _elements ??= Array.ConvertAll(_numbers!, number => (Real)number);
            (_numbers, _constantRows) = (null, null);
            _elements[Position(row, column)] = value;
        }
    }

    /// <summary>The element at whole numbers from the data.</summary>
    public Real this[double row, double column]
    {
        get => this[Mistake.Index(row, Rows, "rows"), Mistake.Index(column, Columns, "columns")];
        set => this[Mistake.Index(row, Rows, "rows"), Mistake.Index(column, Columns, "columns")] = value;
    }

    /// <summary>A copy of a row.</summary>
    public Vector this[int row] => Row(row);

    /// <summary>A copy of the row at a whole number from the data.</summary>
    public Vector this[double row] => Row(row);

    /// <summary>For each row of the data, the row of its level.</summary>
    public Matrix this[Groups groups]
    {
        get
        {
            var positions = groups.PositionsIn(RowExtent, Rows);
            return new(positions.Length, ColumnExtent, (i, j) => this[positions[i], j]) { Origin = groups.Origin };
        }
    }

    /// <summary>For each row of the data, its level's element in one column.</summary>
    public Vector this[Groups groups, int column] => Column(column)[groups];

    /// <summary>A copy of the elements.</summary>
    public static implicit operator Matrix(Real[,] values) =>
        new(values.GetLength(0), values.GetLength(1), (i, j) => values[i, j]);

    /// <summary>A copy of the numbers.</summary>
    public static implicit operator Matrix(double[,] values)
    {
        var columns = values.GetLength(1);
        var numbers = new double[values.Length];
        for (var i = 0; i < numbers.Length; i++)
        {
            numbers[i] = values[i / columns, i % columns];
        }

        return new(values.GetLength(0), columns, numbers);
    }

    /// <summary>A copy of a row.</summary>
    public Vector Row(int row)
    {
        var elements = new Real[Columns];
        for (var j = 0; j < elements.Length; j++)
        {
            elements[j] = this[row, j];
        }

        return new(elements, ColumnExtent);
    }

    /// <summary>A copy of a column.</summary>
    public Vector Column(int column)
    {
        var elements = new Real[Rows];
        for (var i = 0; i < elements.Length; i++)
        {
            elements[i] = this[i, column];
        }

        return new(elements, RowExtent) { Origin = Origin?.Column(column, Columns) };
    }

    /// <inheritdoc cref="this[double]"/>
    public Vector Row(double row) => Row(Mistake.Index(row, Rows, "rows"));

    /// <summary>A copy of the column at a whole number from the data.</summary>
    public Vector Column(double column) => Column(Mistake.Index(column, Columns, "columns"));

    internal Matrix Map(Func<Real, Real> function) =>
        new(RowExtent, ColumnExtent, (i, j) => function(this[i, j])) { Origin = Origin?.Then(function.Method) };

    internal Matrix Transposed() => new(ColumnExtent, RowExtent, (i, j) => this[j, i]);

    internal Vector Flattened() => new(_elements?.ToArray() ?? Array.ConvertAll(_numbers!, number => (Real)number));

    internal int RequireSquare() =>
        Rows == Columns ? Rows : throw Mistake.Of($"The matrix must be square, but it is {Rows} × {Columns}.");

    private int Position(int row, int column) =>
        (Mistake.Index(row, Rows, "rows") * Columns) + Mistake.Index(column, Columns, "columns");
}
