using System.Runtime.InteropServices;

namespace Poise.Plugins.Regression.Columns;

/// <summary>Values on every row of the data, or one value for all. NaN is missing.</summary>
/// <param name="Label">What messages and coefficients call it.</param>
/// <param name="Values">Numbers, or for a category the index of each row's level.</param>
/// <param name="Levels">Null for numbers.</param>
internal sealed record Series(string Label, ReadOnlyMemory<double> Values, IReadOnlyList<Level>? Levels = null)
{
    // Every pass over a design reads its cells one by one, and an array is much quicker to index than a memory.
    private readonly ArraySegment<double> _values = MemoryMarshal.TryGetArray(Values, out var array)
        ? array
        : Values.ToArray();

    public ReadOnlyMemory<double> Values => _values;

    public bool IsLogical => Levels is { Count: > 0 } && Levels.All(level => level.Truth is not null);

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _values.Array![_values.Offset + (_values.Count == 1 ? 0 : row)];
    }

    /// <summary>Applies a function row by row. A row that either series lacks is missing.</summary>
    public static Series Zip(Series left, Series right, Func<double, double, double> function)
    {
        var values = new double[left.Values.Length == 1 ? right.Values.Length : left.Values.Length];
        for (var row = 0; row < values.Length; row++)
        {
            var (x, y) = (left[row], right[row]);
            values[row] = double.IsNaN(x) || double.IsNaN(y) ? double.NaN : function(x, y);
        }

        return new(left.Label, values);
    }

    /// <summary>The numbers that a function gives for each value that is not missing.</summary>
    public Series Map(Func<double, double> function) =>
        new(Label, Array.ConvertAll(Values.ToArray(), value => double.IsNaN(value) ? value : function(value)));

    /// <summary>The numbers that a function gives for each level.</summary>
    public Series MapLevels(Func<Level, double> function)
    {
        double[] numbers = [.. Levels!.Select(function)];
        return Map(level => numbers[(int)level]);
    }

    /// <summary>Itself, with truth values as 1 and 0.</summary>
    /// <param name="user">What needs the numbers, for the error.</param>
    public Series AsNumbers(string user = "Arithmetic") => Levels switch
    {
        null or [] => this with { Levels = null },
        _ when IsLogical => MapLevels(level => level.Truth!.Value),
        _ => throw NotNumbers($"{user} needs numbers."),
    };

    public InputException NotNumbers(string rule) =>
        new("formula", $"{Label} holds text, such as \"{Levels![0].Name}\". {rule}");

    public double[] On(int[] rows)
    {
        var values = new double[rows.Length];
        Gather(rows, values);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(int[] rows, Span<double> values)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            values[i] = this[rows[i]];
        }
    }
}
