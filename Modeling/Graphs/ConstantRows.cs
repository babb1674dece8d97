using System.Runtime.InteropServices;

namespace Poise.Modeling.Graphs;

/// <summary>A matrix of numbers, row after row, that multiplies vectors of parameters.</summary>
internal sealed class ConstantRows : IEqualityComparer<int>
{
    /// <summary>With fewer than one in this many elements not zero, it pays to skip the zeros.</summary>
    private const int Sparsity = 10;

    private readonly double[] _values;
    private readonly int[] _firstTwins;

    public ConstantRows(double[] values, int rows, int columns)
    {
        (_values, Columns) = (values, columns);
        IsSparse = (long)(values.Length - values.AsSpan().Count(0.0)) * Sparsity <= values.Length;
        _firstTwins = new int[rows];
        var seen = new HashSet<int>(rows, this);
        for (var row = 0; row < rows; row++)
        {
            _firstTwins[row] = row;
            if (!seen.Add(row))
            {
                seen.TryGetValue(row, out _firstTwins[row]);
            }
        }
    }

    public int Columns { get; }

    public bool IsSparse { get; }

    public ReadOnlySpan<double> this[int row] => _values.AsSpan(row * Columns, Columns);

    /// <summary>The first row that equals this one, so that identical rows are multiplied once.</summary>
    public int FirstTwin(int row) => _firstTwins[row];

    public bool Equals(int x, int y) => MemoryMarshal.AsBytes(this[x]).SequenceEqual(MemoryMarshal.AsBytes(this[y]));

    public int GetHashCode(int obj)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(this[obj]));
        return hash.ToHashCode();
    }
}
