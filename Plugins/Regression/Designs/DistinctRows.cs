using System.Numerics;

namespace Poise.Plugins.Regression.Designs;

/// <summary>Finds the rows of a frame that agree in every variable.</summary>
internal sealed class DistinctRows : IEqualityComparer<int>
{
    // The fractional part of the golden ratio, whose multiples spread evenly.
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private readonly Series[] _columns;
    private readonly ulong[] _hashes;

    private DistinctRows(DataFrame frame)
    {
        _columns = [.. frame.Formula.Variables.SelectMany(frame.Columns)];
        _hashes = new ulong[frame.Table.RowCount];
        foreach (var column in _columns)
        {
            var values = column.Values.Span;
            for (var row = 0; row < values.Length; row++)
            {
                _hashes[row] =
                    (BitOperations.RotateLeft(_hashes[row], 29) ^ BitConverter.DoubleToUInt64Bits(values[row])) * Mixer;
            }
        }
    }

    /// <summary>For each row used, its number among the distinct rows, which count up in order of appearance.</summary>
    public static int[] Number(DataFrame frame)
    {
        var numbers = new Dictionary<int, int>(frame.Rows.Length, new DistinctRows(frame));
        return Array.ConvertAll(
            frame.Rows, row => numbers.TryAdd(row, numbers.Count) ? numbers.Count - 1 : numbers[row]);
    }

    public bool Equals(int x, int y)
    {
        foreach (var column in _columns)
        {
            if (column[x] != column[y])
            {
                return false;
            }
        }

        return true;
    }

    public int GetHashCode(int obj) => _hashes[obj].GetHashCode();
}
